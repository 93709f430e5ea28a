package org.undercroft.api.key;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A key's material: a tree of named components. Immutable. No {@code toString} here reveals a value. */
public sealed interface KeyData {
    /** A leaf's category, and whether it asks to be wiped after use. */
    record Flags(Category category, boolean burn) {
        public static final Flags SYMMETRIC = new Flags(Category.SYMMETRIC, true);
        public static final Flags PRIVATE = new Flags(Category.PRIVATE, true);
        public static final Flags PUBLIC = new Flags(Category.PUBLIC, false);
        public static final Flags SHARED = new Flags(Category.SHARED, false);
    }

    /** A component that has no parts. */
    sealed interface Leaf extends KeyData {
        Flags flags();
    }

    /** Bytes that are copied on the way in and out, so that their user can wipe them, and compared in constant time. */
    final class Bytes {
        private final byte[] bytes;

        public Bytes(byte[] bytes) {
            this.bytes = bytes.clone();
        }

        public byte[] copy() {
            return bytes.clone();
        }

        public int length() {
            return bytes.length;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Bytes that && MessageDigest.isEqual(bytes, that.bytes);
        }

        @Override
        public int hashCode() {
            return bytes.length;
        }

        @Override
        public String toString() {
            return bytes.length + " bytes";
        }
    }

    /** The encoding {@code binary}. */
    record Binary(Flags flags, Bytes value) implements Leaf {
        public Binary(Flags flags, byte[] value) {
            this(flags, new Bytes(value));
        }
    }

    /** The encoding {@code integer}. */
    record Int(Flags flags, BigInteger value) implements Leaf {
        @Override
        public String toString() {
            return "Int[" + flags + "]";
        }
    }

    /** The encoding {@code string}. */
    record Text(Flags flags, String value) implements Leaf {
        @Override
        public String toString() {
            return "Text[" + flags + "]";
        }
    }

    /** The encoding {@code ec}, for a point with coordinates. */
    record Point(Flags flags, BigInteger x, BigInteger y) implements Leaf {
        @Override
        public String toString() {
            return "Point[" + flags + "]";
        }
    }

    /** The encoding {@code ec}, for the point at infinity. */
    record Infinity(Flags flags) implements Leaf {}

    /** The encoding {@code encrypt}: a component locked under a passphrase. */
    record Locked(Flags flags, Bytes blob) implements Leaf {}

    /** The encoding {@code struct}. Members keep their order. */
    record Struct(Map<String, KeyData> members) implements KeyData {
        public Struct {
            members = Collections.unmodifiableMap(new LinkedHashMap<>(members));
        }

        public static Struct empty() {
            return new Struct(Map.of());
        }

        public Struct with(String name, KeyData member) {
            Map<String, KeyData> changed = new LinkedHashMap<>(members);
            changed.put(name, member);
            return new Struct(changed);
        }
    }

    /** This with only the leaves that are {@code wanted}, and the structures that hold any; empty if none is. */
    default Optional<KeyData> select(Predicate<Leaf> wanted) {
        return switch (this) {
            case Leaf leaf -> wanted.test(leaf) ? Optional.of(leaf) : Optional.empty();
            case Struct(var members) -> {
                Map<String, KeyData> kept = new LinkedHashMap<>();
                members.forEach((name, member) -> member.select(wanted).ifPresent(part -> kept.put(name, part)));
                yield kept.isEmpty() ? Optional.empty() : Optional.of(new Struct(kept));
            }
        };
    }

    /** The component at a dotted path such as {@code private.x}. The empty path is this one. */
    default Optional<KeyData> find(String path) {
        if (path.isEmpty()) {
            return Optional.of(this);
        }
        int dot = path.indexOf('.');
        KeyData member =
                this instanceof Struct(var members) ? members.get(dot < 0 ? path : path.substring(0, dot)) : null;
        return member == null ? Optional.empty() : member.find(dot < 0 ? "" : path.substring(dot + 1));
    }
}
