package org.undercroft.launcher.log;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.undercroft.support.Printable;

/** A named logger, whose level can change. */
final class Source extends LegacyAbstractLogger {
    private final transient Log log;
    private volatile int threshold;

    Source(String name, Log log, Levels levels) {
        this.name = name;
        this.log = log;
        this.threshold = levels.thresholdOf(name);
    }

    void follow(Levels levels) {
        threshold = levels.thresholdOf(name);
    }

    @Override
    public boolean isTraceEnabled() {
        return Level.TRACE.toInt() >= threshold;
    }

    @Override
    public boolean isDebugEnabled() {
        return Level.DEBUG.toInt() >= threshold;
    }

    @Override
    public boolean isInfoEnabled() {
        return Level.INFO.toInt() >= threshold;
    }

    @Override
    public boolean isWarnEnabled() {
        return Level.WARN.toInt() >= threshold;
    }

    @Override
    public boolean isErrorEnabled() {
        return Level.ERROR.toInt() >= threshold;
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        StringWriter trace = new StringWriter();
        if (cause != null) {
            cause.printStackTrace(new PrintWriter(trace));
        }
        String message = Printable.of(String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments)));
        log.add(new Line(Instant.now(), level, Levels.shortName(name), message, trace.toString()));
    }
}
