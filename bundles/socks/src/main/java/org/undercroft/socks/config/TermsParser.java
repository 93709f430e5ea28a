package org.undercroft.socks.config;

import java.net.InetAddress;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.undercroft.socks.rules.Ports;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Terms.Timeout;
import org.undercroft.support.Addresses;

/** Reads the keywords that say how sessions are served, among the settings or in one rule. */
final class TermsParser {
    private static final long FASTEST = 1L << 40;

    private final Source source;
    private final Words in;
    private final SocketOptions options;
    private final Map<Timeout, Duration> timeouts = new EnumMap<>(Timeout.class);
    private Optional<Long> bandwidth = Optional.empty();
    private Optional<Terms.Source> redirectFrom = Optional.empty();
    private Optional<Terms.Target> redirectTo = Optional.empty();
    private Optional<Ports> udpPorts = Optional.empty();
    private Optional<InetAddress> udpAdvertised = Optional.empty();

    TermsParser(Source source) {
        this.source = source;
        this.in = source.in();
        this.options = new SocketOptions(source);
    }

    /** Takes the values of {@code keyword}, if it is one that is also a setting. */
    boolean read(String keyword) {
        switch (keyword) {
            case "timeout.negotiate" -> timeouts.put(Timeout.NEGOTIATE, in.seconds());
            case "timeout.connect", "connecttimeout" -> timeouts.put(Timeout.CONNECT, in.seconds());
            case "timeout.io", "iotimeout" -> {
                Duration idle = in.seconds();
                timeouts.put(Timeout.TCP_IDLE, idle);
                timeouts.put(Timeout.UDP_IDLE, idle);
            }
            case "timeout.io.tcp" -> timeouts.put(Timeout.TCP_IDLE, in.seconds());
            case "timeout.io.udp" -> timeouts.put(Timeout.UDP_IDLE, in.seconds());
            case "timeout.tcp_fin_wait" -> timeouts.put(Timeout.HALF_CLOSED, in.seconds());
            case "udp.portrange" -> udpPorts = Optional.of(usable(ScopeParser.range(in)));
            case "udp.advertise" ->
                udpAdvertised = Optional.of(source.addresses().getFirst());
            default -> {
                return options.read(keyword);
            }
        }
        return true;
    }

    /** Like {@link #read}, but also takes those that only a rule may have. */
    boolean readInRule(String keyword) {
        switch (keyword) {
            case "bandwidth" -> {
                String what = "a number of bytes a second";
                bandwidth = Optional.of(in.number(in.value(what), what, 1, FASTEST));
            }
            case "redirect" -> readRedirect();
            default -> {
                return read(keyword);
            }
        }
        return true;
    }

    /** {@code owner} names the rule, whose sessions share its bandwidth. */
    Terms result(String owner) {
        return new Terms(
                timeouts,
                bandwidth.map(rate -> new Terms.Bandwidth(owner, rate)),
                redirectFrom,
                redirectTo,
                udpPorts,
                udpAdvertised,
                options.result());
    }

    /** A {@code to:} on the line of {@code redirect from:} is the redirection's, and not the rule's. */
    private void readRedirect() {
        if (!in.continuesWith("from") && !in.continuesWith("to")) {
            throw in.expected("'from:' or 'to:' after 'redirect'");
        }
        if (in.continuesWith("from")) {
            in.keyword("'from:'");
            Optional<InetAddress> address =
                    host().map(host -> source.addressesOf(host).getFirst());
            redirectFrom = Optional.of(new Terms.Source(address, usable(ScopeParser.ports(in))));
        }
        if (in.continuesWith("to")) {
            in.keyword("'to:'");
            Optional<String> host = host();
            if (host.isPresent() && Addresses.literal(host.get()).isEmpty() && !Addresses.isHostName(host.get())) {
                throw in.last().error("expected an address or a host name, found '%.60s'".formatted(host.get()));
            }
            redirectTo = Optional.of(new Terms.Target(host, ScopeParser.onePort(in)));
        }
    }

    /** One host, perhaps with a full mask. Empty for the all-zero address, which asks for no change. */
    private Optional<String> host() {
        String text = in.value("an address");
        String host = text.replaceFirst("/.*", "");
        Optional<InetAddress> literal = Addresses.literal(host);
        if (text.equals("0/0") || literal.filter(InetAddress::isAnyLocalAddress).isPresent()) {
            return Optional.empty();
        }
        if (!text.equals(host) && !text.equals(host + (host.contains(":") ? "/128" : "/32"))) {
            throw in.last().error("'redirect' takes one address, and '%.60s' is a network".formatted(text));
        }
        return Optional.of(host);
    }

    private Ports usable(Ports ports) {
        if (ports.areNone() || ports.last() == 0) {
            throw in.last().error("that leaves no port to use");
        }
        return ports;
    }
}
