package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import org.undercroft.support.UserIds;

/** Gives up root, but for the right to manage network interfaces. */
final class Privileges {
    private static final int PR_SET_KEEPCAPS = 8;
    private static final int CAPABILITY_VERSION = 0x20080522;
    private static final int NET_ADMIN = 1 << 12;

    private Privileges() {}

    static void drop(@Nullable String user, @Nullable String group) throws IOException {
        if (user == null) {
            UserIds.become(null, group);
            return;
        }
        // The C library changes every thread's user, while capabilities are each thread's own.
        Libc.PRCTL.call(PR_SET_KEEPCAPS, 1);
        UserIds.become(user, group);
        try (Arena arena = Arena.ofConfined()) {
            keepOnlyNetAdmin(arena);
        }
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
