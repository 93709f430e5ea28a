package org.undercroft.auth.host;

import java.io.IOException;
import java.lang.foreign.Arena;
import org.undercroft.support.NativeFunction;

/**
 * Changes who this process is. Linux keeps credentials for each thread: the C library's functions change every
 * thread's, while the bare system calls change only the caller's.
 */
public final class Credentials {
    private static final NativeFunction GETEUID = NativeFunction.libc("geteuid");
    private static final NativeFunction GETEGID = NativeFunction.libc("getegid");
    private static final NativeFunction INITGROUPS = NativeFunction.libc("initgroups");
    private static final NativeFunction SETRESUID = NativeFunction.libc("setresuid");
    private static final NativeFunction SETRESGID = NativeFunction.libc("setresgid");
    private static final NativeFunction SYSCALL = NativeFunction.libc("syscall");

    private static final boolean X86 = "amd64".equals(System.getProperty("os.arch"));
    private static final int SYS_SETRESUID = X86 ? 117 : 147;
    private static final int SYS_SETRESGID = X86 ? 119 : 149;

    private Credentials() {}

    /** The calling thread's effective user. */
    public static int uid() {
        return (int) GETEUID.unchecked();
    }

    static int gid() {
        return (int) GETEGID.unchecked();
    }

    /** Makes every thread {@code user}, with that user's groups, but able to {@linkplain #takeUp take up} another. */
    public static void become(Account user, Account reserve) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            INITGROUPS.call(arena.allocateFrom(user.name()).address(), user.gid());
        }
        SETRESGID.call(user.gid(), user.gid(), reserve.gid());
        SETRESUID.call(user.uid(), user.uid(), reserve.uid());
    }

    /** Makes the calling thread, and any that it starts, the account held in reserve. There is no way back. */
    static void takeUp(Account reserve) throws IOException {
        SYSCALL.call(SYS_SETRESUID, reserve.uid(), reserve.uid(), reserve.uid());
        SYSCALL.call(SYS_SETRESGID, reserve.gid(), reserve.gid(), reserve.gid());
    }

    /** Like {@link #takeUp}, for every thread. */
    static void takeUpEverywhere(Account reserve) throws IOException {
        SETRESUID.call(reserve.uid(), reserve.uid(), reserve.uid());
    }
}
