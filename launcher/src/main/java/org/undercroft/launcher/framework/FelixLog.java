package org.undercroft.launcher.framework;

import org.jspecify.annotations.Nullable;

/** Takes Felix's own errors, each as one line. */
final class FelixLog extends org.apache.felix.framework.Logger {
    private final Faults faults;

    FelixLog(Faults faults) {
        this.faults = faults;
    }

    @Override
    protected void doLog(int level, String message, @Nullable Throwable cause) {
        faults.report(null, cause == null ? message : message + ": " + BundleProblems.describe(cause));
    }
}
