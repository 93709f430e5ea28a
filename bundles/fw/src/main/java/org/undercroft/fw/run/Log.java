package org.undercroft.fw.run;

import org.slf4j.Logger;
import org.undercroft.support.Printable;

/** Where a forwarder's news goes. Thread-safe, and never waits for the writing. */
public interface Log {
    /** Whether {@link #info} is worth the making of a message. */
    boolean informs();

    void info(String message);

    void warn(String message);

    /** For a fault that leaves the forwarder without its configuration. */
    default void error(String message) {
        warn(message);
    }

    static Log to(Logger logger) {
        return new Log() {
            @Override
            public boolean informs() {
                return logger.isInfoEnabled();
            }

            @Override
            public void info(String message) {
                logger.info("{}", Printable.of(message));
            }

            @Override
            public void warn(String message) {
                logger.warn("{}", Printable.of(message));
            }

            @Override
            public void error(String message) {
                logger.error("{}", Printable.of(message));
            }
        };
    }
}
