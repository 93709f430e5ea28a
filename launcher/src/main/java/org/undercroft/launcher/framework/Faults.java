package org.undercroft.launcher.framework;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * The errors that Felix and Declarative Services report without throwing. They go to the log, except while a new version
 * of a bundle is on trial: then they decide its fate, and whoever began the trial reports that in one line. Thread-safe.
 */
final class Faults {
    private record Fault(@Nullable Bundle bundle, String text) {}

    private @Nullable List<Fault> held;

    /** {@code bundle} is the one at fault, if that is known. */
    synchronized void report(@Nullable Bundle bundle, String text) {
        Fault fault = new Fault(bundle, text);
        if (held == null) {
            log(fault, Level.ERROR);
        } else {
            held.add(fault);
        }
    }

    synchronized void beginTrial() {
        held = new ArrayList<>();
    }

    /** Fails if the trial has found {@code bundle} at fault. */
    synchronized void judge(Bundle bundle) throws BundleException {
        for (Fault fault : Objects.requireNonNull(held)) {
            if (bundle.equals(fault.bundle())) {
                throw new BundleException(fault.text(), BundleException.ACTIVATOR_ERROR);
            }
        }
    }

    /** After a failed trial, the errors are mere consequences. */
    synchronized void endTrial(boolean passed) {
        Objects.requireNonNull(held).forEach(fault -> log(fault, passed ? Level.ERROR : Level.DEBUG));
        held = null;
    }

    private static void log(Fault fault, Level level) {
        String subject = fault.bundle() == null ? "" : fault.bundle().getSymbolicName() + ": ";
        LoggerFactory.getLogger("Felix").atLevel(level).log("{}{}", subject, fault.text());
    }
}
