package org.undercroft.auth.host;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.undercroft.support.NativeFunction;

/** Asks the name service switch about users and groups. Any number of threads may, and each may block in C. */
public final class UserDatabase {
    private static final NativeFunction GETPWNAM = NativeFunction.libc("getpwnam_r");
    private static final NativeFunction GETSPNAM = NativeFunction.libc("getspnam_r");
    private static final NativeFunction GETGRNAM = NativeFunction.libc("getgrnam_r");

    private static final int ERANGE = 34;
    /** The errors by which some sources say that there is no such entry: ENOENT and ESRCH. */
    private static final Set<Integer> ABSENT = Set.of(0, 2, 3);

    /** To be expected of the shadow file. Of the others it is a failure, and no proof that a user is not in a group. */
    private static final int EACCES = 13;

    private static final int ENTRY_SIZE = 72;
    private static final int LARGEST_ENTRY = 16 << 20;

    // Offsets in struct passwd, struct group and struct spwd, which all begin alike.
    private static final int NAME = 0;
    private static final int HASH = 8;
    private static final int ID = 16;
    private static final int OWN_GROUP = 20;
    private static final int MEMBERS = 24;
    private static final int CHANGED = 16;
    private static final int LIFETIME = 32;
    private static final int EXPIRES = 56;

    private record Group(int gid, Set<String> members) {}

    private UserDatabase() {}

    static Optional<Account> account(String user) throws IOException {
        return find(
                GETPWNAM,
                user,
                entry -> new Account(text(entry, NAME), entry.get(JAVA_INT, ID), entry.get(JAVA_INT, OWN_GROUP)));
    }

    /** Needs the right to read the shadow file, or finds no usable hash. */
    public static Optional<Login> login(String user) throws IOException {
        Optional<Login> open = find(
                GETPWNAM, user, entry -> new Login(text(entry, NAME), new CryptHash(text(entry, HASH)), -1, -1, -1));
        if (open.isEmpty() || !open.get().hash().text().equals("x")) {
            return open;
        }
        return find(
                GETSPNAM,
                user,
                entry -> new Login(
                        open.get().user(),
                        new CryptHash(text(entry, HASH)),
                        entry.get(JAVA_LONG, CHANGED),
                        entry.get(JAVA_LONG, LIFETIME),
                        entry.get(JAVA_LONG, EXPIRES)));
    }

    static boolean hasGroup(String name) throws IOException {
        return group(name).isPresent();
    }

    static boolean isMember(String user, String groupName) throws IOException {
        Optional<Group> group = group(groupName);
        return group.isPresent()
                && (group.get().members().contains(user)
                        || account(user)
                                .filter(a -> a.gid() == group.get().gid())
                                .isPresent());
    }

    private static Optional<Group> group(String name) throws IOException {
        return find(GETGRNAM, name, entry -> {
            MemorySegment list =
                    MemorySegment.ofAddress(entry.get(JAVA_LONG, MEMBERS)).reinterpret(LARGEST_ENTRY);
            Set<String> members = new HashSet<>();
            for (long at = 0; list.get(JAVA_LONG, at) != 0; at += Long.BYTES) {
                members.add(text(list, at));
            }
            return new Group(entry.get(JAVA_INT, ID), members);
        });
    }

    private static <T> Optional<T> find(NativeFunction byName, String name, Function<MemorySegment, T> reader)
            throws IOException {
        NativeFunction.requireLinux();
        if (name.isEmpty() || name.indexOf('\0') >= 0) {
            return Optional.empty();
        }
        for (int size = 4096; size <= LARGEST_ENTRY; size *= 4) {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment entry = arena.allocate(ENTRY_SIZE, Long.BYTES);
                MemorySegment found = arena.allocate(JAVA_LONG);
                long strings = arena.allocate(size, Long.BYTES).address();
                int error = (int) byName.unchecked(
                        arena.allocateFrom(name).address(), entry.address(), strings, size, found.address());
                if (error == 0 && found.get(JAVA_LONG, 0) != 0) {
                    return Optional.of(reader.apply(entry));
                } else if (ABSENT.contains(error) || (error == EACCES && byName.equals(GETSPNAM))) {
                    return Optional.empty();
                } else if (error != ERANGE) {
                    throw byName.failure(error);
                }
            }
        }
        throw byName.failure(ERANGE);
    }

    private static String text(MemorySegment pointers, long offset) {
        return Libraries.text(pointers.get(JAVA_LONG, offset));
    }
}
