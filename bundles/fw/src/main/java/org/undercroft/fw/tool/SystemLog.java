package org.undercroft.fw.tool;

import java.io.IOException;
import org.undercroft.fw.run.Log;
import org.undercroft.support.Printable;
import org.undercroft.support.log.LogQueue;
import org.undercroft.support.log.Syslog;

/** The log that {@code -l} chooses. */
final class SystemLog implements Log, AutoCloseable {
    private record Line(Syslog.Severity severity, String text) {}

    private final Syslog syslog;
    private final LogQueue<Line> queue;

    SystemLog() throws IOException {
        Syslog daemon = new Syslog(Syslog.SOCKET, Syslog.Facility.DAEMON, "fw");
        syslog = daemon;
        queue = new LogQueue<>(
                "fw-syslog",
                line -> daemon.write(line.severity(), Printable.of(line.text())),
                lost -> new Line(Syslog.Severity.WARNING, lost + " log lines were lost"));
    }

    @Override
    public boolean informs() {
        return true;
    }

    @Override
    public void info(String message) {
        queue.add(new Line(Syslog.Severity.NOTICE, message));
    }

    @Override
    public void warn(String message) {
        queue.add(new Line(Syslog.Severity.WARNING, message));
    }

    @Override
    public void close() {
        queue.close();
        syslog.close();
    }
}
