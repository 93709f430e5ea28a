package org.undercroft.posix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.osgi.service.component.annotations.Component;
import org.slf4j.LoggerFactory;
import org.undercroft.api.posix.FileWatch;

/** Watches files by looking at them, which also works for links, and for folders that do not exist yet. */
@Component
public final class PollingFileWatch implements FileWatch {
    private static final Duration INTERVAL = Duration.ofMillis(200);

    private final List<Watch> watches = new CopyOnWriteArrayList<>();
    private boolean polling;

    @Override
    public synchronized Runnable watch(Path file, Runnable changed) {
        Watch watch = new Watch(file, changed);
        watches.add(watch);
        if (!polling) {
            polling = true;
            Thread.ofPlatform().name("file-watch").daemon().start(this::poll);
        }
        return () -> watches.remove(watch);
    }

    private void poll() {
        while (stillWanted()) {
            LockSupport.parkNanos(INTERVAL.toNanos());
            watches.forEach(Watch::look);
        }
    }

    private synchronized boolean stillWanted() {
        polling = !watches.isEmpty();
        return polling;
    }

    private static final class Watch {
        private final Path file;
        private final Runnable changed;
        private Map<String, Object> reported;
        private Map<String, Object> lastSeen;

        Watch(Path file, Runnable changed) {
            this.file = file;
            this.changed = changed;
            reported = stamp();
            lastSeen = reported;
        }

        void look() {
            Map<String, Object> now = stamp();
            boolean steady = now.equals(lastSeen);
            lastSeen = now;
            if (steady && !now.equals(reported)) {
                reported = now;
                try {
                    changed.run();
                } catch (RuntimeException bug) {
                    LoggerFactory.getLogger(PollingFileWatch.class).error("a watcher of {} broke", file, bug);
                }
            }
        }

        private Map<String, Object> stamp() {
            try {
                return Files.exists(file) ? Files.readAttributes(file, "unix:size,ctime,ino") : Map.of();
            } catch (IOException _) {
                return Map.of();
            }
        }
    }
}
