package org.undercroft.launcher.framework;

import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.undercroft.support.Printable;

/** Sends Felix's own errors to the log, each on one line. */
final class FelixLog extends org.apache.felix.framework.Logger {
    @Override
    protected void doLog(int level, String message, @Nullable Throwable cause) {
        String detail = cause == null ? "" : ": " + BundleProblems.describe(cause);
        LoggerFactory.getLogger("Felix").warn("{}", Printable.of(message + detail));
    }
}
