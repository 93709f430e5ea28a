package org.undercroft.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Internet addresses, host names and ports as people write them. Nothing here uses DNS. */
public final class Addresses {
    private static final Pattern DOTTED_QUAD = Pattern.compile("((0|[1-9][0-9]{0,2})\\.){3}(0|[1-9][0-9]{0,2})");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]*:[0-9a-fA-F:]*(:" + DOTTED_QUAD + ")?");
    private static final Pattern LABELS = Pattern.compile("([\\w-]{1,63}\\.)*[\\w-]{1,63}\\.?");
    private static final Pattern ENDS_IN_NUMBER = Pattern.compile("(.*\\.)?([0-9]+|0[xX][0-9a-fA-F]*)\\.?");
    private static final Pattern PORT = Pattern.compile("0|[1-9][0-9]{0,4}");
    private static final Path SERVICES = Path.of("/etc/services");
    private static final int LONGEST_NAME = 254;

    private Addresses() {}

    /**
     * The address that {@code text} spells; an IPv4-mapped one comes back as IPv4. Forms that programs disagree about,
     * such as {@code 127.1} and {@code 010.0.0.1}, are not addresses.
     */
    public static Optional<InetAddress> literal(String text) {
        if (!DOTTED_QUAD.matcher(text).matches() && !IPV6.matcher(text).matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(InetAddress.ofLiteral(text));
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    /** Whether {@code text} is a host name, and one that no resolver would take for a number. */
    public static boolean isHostName(String text) {
        return text.length() <= LONGEST_NAME
                && LABELS.matcher(text).matches()
                && !ENDS_IN_NUMBER.matcher(text).matches();
    }

    /** The port that {@code text} gives in decimal, or names as a TCP service in {@code /etc/services}. */
    public static OptionalInt port(String text) {
        return port(text, "tcp");
    }

    /** Like {@link #port(String)}, for a service of {@code protocol}. */
    public static OptionalInt port(String text, String protocol) {
        return PORT.matcher(text).matches() ? portNumber(text) : service(text, protocol);
    }

    /** Such as {@code 127.0.0.1:80} or {@code [0:0:0:0:0:0:0:1]:80}. */
    public static String show(InetSocketAddress address) {
        String host = address.isUnresolved()
                ? address.getHostString()
                : address.getAddress().getHostAddress();
        return (address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    private static OptionalInt portNumber(String digits) {
        int port = Integer.parseInt(digits);
        return port <= 0xffff ? OptionalInt.of(port) : OptionalInt.empty();
    }

    private static OptionalInt service(String name, String protocol) {
        Pattern entry = Pattern.compile("\\s*([^\\s#]+)\\s+([0-9]{1,5})/" + protocol + "\\b([^#]*)");
        try {
            for (String line : Files.readAllLines(SERVICES, ISO_8859_1)) {
                Matcher fields = entry.matcher(line);
                if (fields.lookingAt()
                        && List.of((fields.group(1) + fields.group(3)).split("\\s+"))
                                .contains(name)) {
                    return portNumber(fields.group(2));
                }
            }
        } catch (IOException _) {
            // A system without the file has no named services, which is what the caller will report.
        }
        return OptionalInt.empty();
    }
}
