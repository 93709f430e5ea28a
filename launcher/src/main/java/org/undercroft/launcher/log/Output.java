package org.undercroft.launcher.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.undercroft.support.log.Syslog;

/** Somewhere that lines go. */
interface Output extends Closeable {
    void write(Line line) throws IOException;

    /** Not {@link System#err}, which Gogo points at whoever runs a command. */
    record StandardError(boolean dated) implements Output {
        private static final OutputStream STREAM = new FileOutputStream(FileDescriptor.err);

        @Override
        public void write(Line line) throws IOException {
            STREAM.write(line.text(dated).getBytes(UTF_8));
        }

        @Override
        public void close() {}
    }

    /** A stream and not a channel, which an interrupt would close. */
    record ToFile(FileOutputStream stream) implements Output {
        static Output open(Path file) throws IOException {
            if (!Files.exists(file)) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-r-----")));
            } else if (!Files.isRegularFile(file)) {
                throw new IOException(file + ": not a regular file");
            }
            return new ToFile(new FileOutputStream(file.toFile(), true));
        }

        @Override
        public void write(Line line) throws IOException {
            stream.write(line.text(true).getBytes(UTF_8));
        }

        @Override
        public void close() throws IOException {
            stream.close();
        }
    }

    /** The daemon adds the date, and the level becomes the severity. */
    record ToSyslog(Syslog syslog) implements Output {
        @Override
        public void write(Line line) throws IOException {
            Syslog.Severity severity = switch (line.level()) {
                case ERROR -> Syslog.Severity.ERROR;
                case WARN -> Syslog.Severity.WARNING;
                case INFO -> Syslog.Severity.INFO;
                case DEBUG, TRACE -> Syslog.Severity.DEBUG;
            };
            syslog.write(severity, (line.source() + " - " + line.message() + " " + line.trace()).strip());
        }

        @Override
        public void close() {
            syslog.close();
        }
    }
}
