package org.undercroft.support;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The system's users and groups, each given by name or by number. Thread-safe. */
public final class UserIds {
    private static final NativeFunction GETPWNAM = NativeFunction.libc("getpwnam_r");
    private static final NativeFunction GETPWUID = NativeFunction.libc("getpwuid_r");
    private static final NativeFunction GETGRNAM = NativeFunction.libc("getgrnam_r");
    private static final NativeFunction SETGROUPS = NativeFunction.libc("setgroups");
    private static final NativeFunction SETGID = NativeFunction.libc("setgid");
    private static final NativeFunction SETUID = NativeFunction.libc("setuid");

    /** Of {@code pw_uid} in {@code struct passwd}, and of {@code gr_gid} in {@code struct group}. */
    private static final int ID = 16;

    private static final int PRIMARY_GROUP = 20;
    private static final int ENTRY_SIZE = 48;
    /** For an entry's strings, which include all the members of a group. */
    private static final int ROOM = 1 << 20;

    private UserIds() {}

    public static int user(String name) throws IOException {
        return id("user", name, GETPWNAM);
    }

    public static int group(String name) throws IOException {
        return id("group", name, GETGRNAM);
    }

    /**
     * Makes every thread of this process {@code user}, in {@code group} alone. One of them may be null: the group is
     * then the user's own, or the user stays as it is.
     */
    public static void become(@Nullable String user, @Nullable String group) throws IOException {
        OptionalInt uid = user == null ? OptionalInt.empty() : OptionalInt.of(user(user));
        int gid = group == null ? primaryGroup(uid.orElseThrow()) : group(group);
        try (Arena arena = Arena.ofConfined()) {
            SETGROUPS.call(1, arena.allocateFrom(JAVA_INT, gid).address());
        }
        SETGID.call(gid);
        if (uid.isPresent()) {
            SETUID.call(uid.getAsInt());
        }
    }

    private static int id(String kind, String name, NativeFunction byName) throws IOException {
        if (name.matches("[0-9]{1,9}")) {
            return Integer.parseInt(name);
        }
        try (Arena arena = Arena.ofConfined()) {
            return field(byName, arena.allocateFrom(name).address(), ID)
                    .orElseThrow(() -> new IOException("there is no %s '%s'".formatted(kind, name)));
        }
    }

    private static int primaryGroup(int uid) throws IOException {
        return field(GETPWUID, uid, PRIMARY_GROUP)
                .orElseThrow(() -> new IOException("user " + uid + " has no account, so name a group as well"));
    }

    private static OptionalInt field(NativeFunction lookUp, long key, int offset) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment entry = arena.allocate(ENTRY_SIZE, Long.BYTES);
            MemorySegment found = arena.allocate(JAVA_LONG);
            lookUp.unchecked(key, entry.address(), arena.allocate(ROOM).address(), ROOM, found.address());
            return found.get(JAVA_LONG, 0) == 0 ? OptionalInt.empty() : OptionalInt.of(entry.get(JAVA_INT, offset));
        }
    }
}
