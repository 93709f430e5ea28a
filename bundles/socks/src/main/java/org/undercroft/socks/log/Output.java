package org.undercroft.socks.log;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import org.undercroft.support.log.Syslog.Severity;

/** One place that log lines go to. Its methods may block. */
public interface Output extends Closeable {
    /** {@code message} is printable. */
    void write(Instant time, Severity severity, String message) throws IOException;

    /** Whether this is the process's own log, where the server's warnings are shown in any case. */
    default boolean isStandardError() {
        return false;
    }

    @Override
    default void close() throws IOException {}
}
