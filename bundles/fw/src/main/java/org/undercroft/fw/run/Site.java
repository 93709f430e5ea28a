package org.undercroft.fw.run;

import java.nio.file.Path;
import java.util.function.Function;
import org.undercroft.api.forward.Surroundings;

/** The surroundings of one forwarder. */
public record Site(Function<String, Path> files, boolean ownsProcess, Log log, Activity activity)
        implements Surroundings {
    @Override
    public Path resolve(String name) {
        return files.apply(name);
    }

    @Override
    public void info(String message) {
        log.info(message);
    }

    @Override
    public void warn(String message) {
        log.warn(message);
    }

    @Override
    public Runnable hold() {
        return activity.hold();
    }
}
