package org.undercroft.socks.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.support.log.Syslog;
import org.undercroft.support.log.Syslog.Severity;

/**
 * Opens the outputs that a configuration names.
 *
 * @param files finds the file that a name means
 */
public record Outputs(Function<String, Path> files, OutputStream standardOutput) {
    public static final Set<String> STANDARD_OUTPUT = Set.of("stdout", "/dev/stdout");
    public static final Set<String> STANDARD_ERROR = Set.of("stderr", "/dev/stderr");

    private static final String SYSLOG = "syslog";

    public static boolean isSyslog(String name) {
        return name.equals(SYSLOG) || name.startsWith(SYSLOG + "/");
    }

    /** For a name that {@link #isSyslog}. */
    public static Optional<Syslog.Facility> facilityOf(String name) {
        return Syslog.Facility.named(name.equals(SYSLOG) ? "daemon" : name.substring(SYSLOG.length() + 1));
    }

    public Output open(String name) throws IOException {
        if (isSyslog(name)) {
            return new ToSyslog(new Syslog(Syslog.SOCKET, facilityOf(name).orElseThrow(), "sockd"));
        }
        if (STANDARD_ERROR.contains(name)) {
            return new ToLogger(LoggerFactory.getLogger("socks"));
        }
        return STANDARD_OUTPUT.contains(name)
                ? new ToStream(standardOutput, false)
                : new ToStream(append(files.apply(name)), true);
    }

    /** A log can hold clients' data, so others may not read a new one. */
    private static OutputStream append(Path file) throws IOException {
        try {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-r-----")));
        } catch (FileAlreadyExistsException _) {
            // It keeps its permissions, and what it has.
        }
        return Files.newOutputStream(file, StandardOpenOption.APPEND);
    }

    private record ToSyslog(Syslog syslog) implements Output {
        @Override
        public void write(Instant time, Severity severity, String message) throws IOException {
            syslog.write(severity, message);
        }

        @Override
        public void close() {
            syslog.close();
        }
    }

    private record ToLogger(Logger logger) implements Output {
        @Override
        public void write(Instant time, Severity severity, String message) {
            if (severity == Severity.INFO) {
                logger.info("{}", message);
            } else {
                logger.warn("{}", message);
            }
        }

        @Override
        public boolean isStandardError() {
            return true;
        }
    }

    private record ToStream(OutputStream stream, boolean owned) implements Output {
        private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                        "uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
                .withZone(ZoneOffset.UTC);

        @Override
        public void write(Instant time, Severity severity, String message) throws IOException {
            String level = severity.name().toLowerCase(Locale.ROOT);
            stream.write((TIME.format(time) + " " + level + ": " + message + "\n").getBytes(UTF_8));
            stream.flush();
        }

        @Override
        public void close() throws IOException {
            if (owned) {
                stream.close();
            }
        }
    }
}
