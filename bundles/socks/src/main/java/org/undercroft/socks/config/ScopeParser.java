package org.undercroft.socks.config;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.undercroft.socks.rules.Hosts;
import org.undercroft.socks.rules.Ports;
import org.undercroft.socks.rules.Scope;
import org.undercroft.support.Addresses;

/** Reads what follows {@code from:} or {@code to:}: hosts, and perhaps a condition on the port. */
final class ScopeParser {
    private static final Pattern OPERATOR = Pattern.compile("!=|<=|>=|[=<>]|(?:eq|neq|ne|le|ge|lt|gt)\\b");
    private static final Pattern LIKE_AN_INTERFACE = Pattern.compile("(lo|eth|en|wl|tun|tap|wg|ppp|br)\\w*[0-9]");
    private static final Pattern PORT = Pattern.compile("[0-9]+\\b|\\w[\\w-]*");

    private ScopeParser() {}

    /** A rule or route has one scope at each end, so there must be no {@code earlier} one. */
    static Scope scope(Source source, String keyword, @Nullable Scope earlier) {
        Words in = source.in();
        if (earlier != null) {
            throw in.last().error("a rule has one '" + keyword + ":'; write a rule for each address");
        }
        return new Scope(hosts(in.value("an address"), source), ports(in));
    }

    /** Takes {@code port = PORT}, if it comes next. */
    static OptionalInt onePort(Words in) {
        if (!in.skipName("port")) {
            return OptionalInt.empty();
        }
        if (!in.skipSymbol("=") && !in.skipName("eq")) {
            throw in.expected("'=' after 'port'");
        }
        int port = port(in);
        if (port == 0) {
            throw in.last().error("cannot use port 0; choose one from 1 to 65535");
        }
        return OptionalInt.of(port);
    }

    /** Takes a condition on the port, if one comes next. */
    static Ports ports(Words in) {
        if (!in.skipName("port")) {
            return Ports.ALL;
        }
        Optional<Matcher> operator = in.take(OPERATOR);
        if (operator.isEmpty()) {
            return range(in);
        }
        int given = port(in);
        return switch (operator.get().group()) {
            case "=", "eq" -> Ports.range(given, given);
            case "!=", "neq", "ne" -> new Ports(0, Ports.HIGHEST, given);
            case "<=", "le" -> Ports.range(0, given);
            case ">=", "ge" -> Ports.range(given, Ports.HIGHEST);
            case "<", "lt" -> Ports.range(0, given - 1);
            default -> Ports.range(given + 1, Ports.HIGHEST);
        };
    }

    static Ports range(Words in) {
        int first = port(in);
        if (!in.skipSymbol("-")) {
            throw in.last().error("write one port as 'port = %d', or a range as 'port %d - N'".formatted(first, first));
        }
        int last = port(in);
        if (last < first) {
            throw in.last().error("the range %d - %d is backwards".formatted(first, last));
        }
        return Ports.range(first, last);
    }

    private static int port(Words in) {
        String text = in.take(PORT).orElseThrow(() -> in.expected("a port")).group();
        return Addresses.port(text)
                .orElseThrow(() -> in.last()
                        .error("expected a port (up to 65535, or a name in /etc/services), found '%.60s'"
                                .formatted(text)));
    }

    private static Hosts hosts(String text, Source source) {
        Place place = source.in().last();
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
        List<InetAddress> ofInterface = Interfaces.addressesOf(text);
        if (!ofInterface.isEmpty()) {
            return new Hosts.Interface(Set.copyOf(ofInterface));
        }
        if (!Addresses.isHostName(text)) {
            throw place.error("expected an address and mask, a host name, a .domain or an interface, found '%.60s'"
                    .formatted(text));
        }
        if (LIKE_AN_INTERFACE.matcher(text).matches()) {
            source.warn(place, "no interface '" + text + "' has an address, so that is taken as a host's name");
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
        return Hosts.Subnet.of(base, bits);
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
