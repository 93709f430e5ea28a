package org.undercroft.api.posix;

import java.io.IOException;

/** A system call failed. */
public final class SystemCallException extends IOException {
    private final int errno;
    private final String reason;

    /** {@code reason} is the system's text for {@code errno}. */
    public SystemCallException(String call, int errno, String reason) {
        super(call + ": " + reason);
        this.errno = errno;
        this.reason = reason;
    }

    public int errno() {
        return errno;
    }

    public String reason() {
        return reason;
    }
}
