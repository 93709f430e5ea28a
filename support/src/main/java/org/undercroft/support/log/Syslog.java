package org.undercroft.support.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.undercroft.support.Printable;

/** Writes lines to the local syslog daemon, in the form that syslog(3) uses. Thread-safe. */
public final class Syslog implements AutoCloseable {
    /** Where the daemon usually listens. */
    public static final Path SOCKET = Path.of("/dev/log");

    /** A longer message is cut to this many characters. */
    public static final int LONGEST = 8000;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss", Locale.US);

    /** How much a message matters, in the order of syslog's codes. */
    public enum Severity {
        EMERGENCY,
        ALERT,
        CRITICAL,
        ERROR,
        WARNING,
        NOTICE,
        INFO,
        DEBUG
    }

    /** What kind of program a message is from. */
    public enum Facility {
        USER(1),
        MAIL(2),
        DAEMON(3),
        AUTH(4),
        SYSLOG(5),
        LPR(6),
        NEWS(7),
        UUCP(8),
        CRON(9),
        AUTHPRIV(10),
        FTP(11),
        LOCAL0(16),
        LOCAL1(17),
        LOCAL2(18),
        LOCAL3(19),
        LOCAL4(20),
        LOCAL5(21),
        LOCAL6(22),
        LOCAL7(23);

        private final int code;

        Facility(int code) {
            this.code = code;
        }

        /** The facility with a name such as {@code daemon}, in either case. */
        public static Optional<Facility> named(String name) {
            return Arrays.stream(values())
                    .filter(facility -> facility.name().equalsIgnoreCase(name))
                    .findFirst();
        }
    }

    private final LocalDatagrams socket;
    private final Facility facility;
    private final String tag;

    /** The daemon need not be running yet, and may restart. */
    public Syslog(Path socket, Facility facility, String program) throws IOException {
        this.socket = new LocalDatagrams(socket.toAbsolutePath().toString());
        this.facility = facility;
        this.tag = "%s[%s]".formatted(program, ProcessHandle.current().pid());
    }

    /** Sends one line, with control characters escaped. It may wait 0.2 s, so event loops use a {@link LogQueue}. */
    @SuppressWarnings("EnumOrdinal") // Severities are declared in the order of their codes.
    public void write(Severity severity, String message) throws IOException {
        String text = Printable.of(message);
        String line = "<%s>%s %s: %s"
                .formatted(
                        facility.code * 8 + severity.ordinal(),
                        TIME.format(LocalDateTime.now(ZoneId.systemDefault())),
                        tag,
                        text.substring(0, Math.min(text.length(), LONGEST)));
        socket.send(line.getBytes(UTF_8));
    }

    @Override
    public void close() {
        socket.close();
    }
}
