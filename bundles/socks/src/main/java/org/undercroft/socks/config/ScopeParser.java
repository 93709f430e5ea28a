package org.undercroft.socks.config;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.socks.rules.Hosts;
import org.undercroft.socks.rules.Scope;
import org.undercroft.support.Addresses;

/** Reads what follows {@code from:} or {@code to:}: hosts, and perhaps a condition on the port. */
final class ScopeParser {
    private static final Pattern OPERATOR = Pattern.compile("!=|<=|>=|[=<>]|(?:eq|neq|ne|le|ge|lt|gt)\\b");
    private static final Pattern PORT = Pattern.compile("[0-9]+\\b|\\w[\\w-]*");

    private ScopeParser() {}

    static Scope scope(Words in) {
        Hosts hosts = hosts(in.value("an address"), in.last());
        return new Scope(hosts, in.skipName("port") ? ports(in) : _ -> true);
    }

    static int port(Words in) {
        String text = in.take(PORT).orElseThrow(() -> in.expected("a port")).group();
        return Addresses.port(text)
                .orElseThrow(() -> in.last()
                        .error("expected a port (up to 65535, or a name in /etc/services), found '%.60s'"
                                .formatted(text)));
    }

    private static IntPredicate ports(Words in) {
        Optional<Matcher> operator = in.take(OPERATOR);
        int given = port(in);
        if (operator.isEmpty()) {
            return range(given, in);
        }
        return switch (operator.get().group()) {
            case "=", "eq" -> port -> port == given;
            case "!=", "neq", "ne" -> port -> port != given;
            case "<=", "le" -> port -> port <= given;
            case ">=", "ge" -> port -> port >= given;
            case "<", "lt" -> port -> port < given;
            default -> port -> port > given;
        };
    }

    private static IntPredicate range(int first, Words in) {
        if (!in.skipSymbol("-")) {
            throw in.last().error("write one port as 'port = %d', or a range as 'port %d - N'".formatted(first, first));
        }
        int last = port(in);
        if (last < first) {
            throw in.last().error("the range %d - %d is backwards".formatted(first, last));
        }
        return port -> port >= first && port <= last;
    }

    private static Hosts hosts(String text, Place place) {
        if (text.equals("0/0")) {
            return new Hosts.All();
        }
        int slash = text.indexOf('/');
        if (slash >= 0) {
            return subnet(text.substring(0, slash), text.substring(slash + 1), place);
        }
        if (Addresses.literal(text).isPresent()) {
            throw place.error(
                    "'%s' needs a mask; one host is %s/%d".formatted(text, text, text.contains(":") ? 128 : 32));
        }
        if (text.startsWith(".") && Addresses.isHostName(text.substring(1))) {
            return new Hosts.Domain(text.substring(1));
        }
        if (LocalAddresses.isInterface(text)) {
            throw place.error("interface names such as '" + text + "' are not supported in rules; give its addresses");
        }
        if (!Addresses.isHostName(text)) {
            throw place.error("expected an address and mask, a host name or a .domain, found '%.60s'".formatted(text));
        }
        return new Hosts.Host(text);
    }

    private static Hosts subnet(String address, String mask, Place place) {
        InetAddress base = Addresses.literal(address)
                .orElseThrow(() -> place.error("'%.60s' is not an IP address".formatted(address)));
        boolean ipv4 = base instanceof Inet4Address;
        if (ipv4 && address.contains(":")) {
            throw place.error("IPv4-mapped addresses are judged as IPv4; write this one as " + base.getHostAddress());
        }
        int most = ipv4 ? 32 : 128;
        int bits = mask.matches("0|[1-9][0-9]{0,2}") ? Integer.parseInt(mask) : ipv4 ? bitsOfDottedMask(mask) : -1;
        if (bits < 0 || bits > most) {
            throw place.error("expected a mask of 0 to %d bits, found '%.60s'".formatted(most, mask));
        }
        return new Hosts.Subnet(base, bits);
    }

    /** Negative unless {@code mask} is an IPv4 address made of ones and then zeros. */
    private static int bitsOfDottedMask(String mask) {
        return Addresses.literal(mask)
                .filter(Inet4Address.class::isInstance)
                .map(address -> ByteBuffer.wrap(address.getAddress()).getInt())
                .filter(word -> Integer.bitCount(word) + Integer.numberOfTrailingZeros(word) == 32)
                .map(Integer::bitCount)
                .orElse(-1);
    }
}
