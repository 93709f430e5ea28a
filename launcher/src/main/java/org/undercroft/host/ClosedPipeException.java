package org.undercroft.host;

import java.io.IOException;

/** The reader of standard output has gone, which ends the writer quietly. */
public final class ClosedPipeException extends IOException {
    /** As for a process ended by SIGPIPE. */
    public static final int STATUS = 141;

    public ClosedPipeException() {
        super("the pipe is closed");
    }
}
