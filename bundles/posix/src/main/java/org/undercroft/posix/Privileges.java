package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.undercroft.support.NativeFunction;

/** Gives up root. Callers take turns, because the C library's user and group look-ups share buffers. */
final class Privileges {
    private static final int PR_SET_KEEPCAPS = 8;
    private static final int CAPABILITY_VERSION = 0x20080522;
    private static final int NET_ADMIN = 1 << 12;
    /** Of {@code pw_uid} in {@code struct passwd}, and of {@code gr_gid} in {@code struct group}. */
    private static final int ID = 16;

    private static final int PRIMARY_GROUP = 20;
    private static final int ENTRY_SIZE = 24;

    private Privileges() {}

    static synchronized void drop(@Nullable String user, @Nullable String group) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            OptionalInt uid =
                    user == null ? OptionalInt.empty() : OptionalInt.of(id("user", user, Libc.GETPWNAM, arena));
            int gid = group == null ? primaryGroup(uid.orElseThrow()) : id("group", group, Libc.GETGRNAM, arena);
            Libc.SETGROUPS.call(1, arena.allocateFrom(JAVA_INT, gid).address());
            Libc.SETGID.call(gid);
            if (uid.isPresent()) {
                // The C library changes every thread's user, while capabilities are each thread's own.
                Libc.PRCTL.call(PR_SET_KEEPCAPS, 1);
                Libc.SETUID.call(uid.getAsInt());
                keepOnlyNetAdmin(arena);
            }
        }
    }

    private static int id(String kind, String name, NativeFunction byName, Arena arena) throws IOException {
        if (name.matches("[0-9]{1,9}")) {
            return Integer.parseInt(name);
        }
        return byName.lookUp(ENTRY_SIZE, arena.allocateFrom(name).address())
                .orElseThrow(() -> new IOException("there is no %s '%s'".formatted(kind, name)))
                .get(JAVA_INT, ID);
    }

    private static int primaryGroup(int uid) throws IOException {
        return Libc.GETPWUID
                .lookUp(ENTRY_SIZE, uid)
                .orElseThrow(() -> new IOException("user " + uid + " has no account, so name a group as well"))
                .get(JAVA_INT, PRIMARY_GROUP);
    }

    private static void keepOnlyNetAdmin(Arena arena) throws IOException {
        MemorySegment header = arena.allocateFrom(JAVA_INT, CAPABILITY_VERSION, 0);
        // The effective, permitted and inheritable sets: their low words, and then their high ones.
        MemorySegment sets = arena.allocate(JAVA_INT, 6);
        Libc.CAPGET.call(header.address(), sets.address());
        int kept = sets.getAtIndex(JAVA_INT, 1) & NET_ADMIN;
        Libc.CAPSET.call(
                header.address(),
                arena.allocateFrom(JAVA_INT, kept, kept, 0, 0, 0, 0).address());
    }
}
