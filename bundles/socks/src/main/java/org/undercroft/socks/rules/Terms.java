package org.undercroft.socks.rules;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.socks.protocol.Request;

/**
 * How a session is served. A socks rule's terms lie over its client rule's, and those over the global ones.
 *
 * @param source from {@code redirect from:}
 * @param target from {@code redirect to:}
 * @param udpPorts where the server takes a client's datagrams
 * @param udpAdvertised the address that a client is told to send them to
 */
public record Terms(
        Map<Timeout, Duration> timeouts,
        Optional<Bandwidth> bandwidth,
        Optional<Source> source,
        Optional<Target> target,
        Optional<Ports> udpPorts,
        Optional<InetAddress> udpAdvertised,
        List<SocketOption> options) {

    /** Zero is for ever. */
    public enum Timeout {
        NEGOTIATE(30),
        CONNECT(30),
        TCP_IDLE(0),
        UDP_IDLE(0),
        HALF_CLOSED(0);

        private final int usualSeconds;

        Timeout(int usualSeconds) {
            this.usualSeconds = usualSeconds;
        }
    }

    /** A rate that sessions share, under a name that outlasts the configuration. */
    public record Bandwidth(String allowance, long bytesPerSecond) {}

    /** Where the server acts from. With no address, the usual one is kept. */
    public record Source(Optional<InetAddress> address, Ports ports) {}

    /** Where a request really goes. What is left out stays as the client asked. */
    public record Target(Optional<String> host, OptionalInt port) {
        public Party inPlaceOf(Party asked) {
            int newPort = port.orElse(asked.port());
            if (host.isEmpty() && asked.isResolved()) {
                return new Party(
                        new InetSocketAddress(asked.address(), newPort), asked.name(), asked.high(), asked.low());
            }
            String name = host.orElseGet(asked.socket()::getHostString);
            return Party.at(Request.addressOf(name, newPort).orElseThrow());
        }
    }

    /** Terms that say nothing but to set one option, on both sides. */
    public static Terms setting(SocketSetting setting, String protocol) {
        List<SocketOption> options = Stream.of(SocketOption.Side.values())
                .map(side -> new SocketOption(side, setting, Optional.of(protocol)))
                .toList();
        return new Terms(
                Map.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                options);
    }

    public Duration timeout(Timeout which) {
        Duration given = timeouts.get(which);
        return given != null ? given : Duration.ofSeconds(which.usualSeconds);
    }

    /** The options for a socket, in the order in which to set them. */
    public List<SocketSetting> settings(SocketOption.Side side, String protocol, InetAddress address) {
        List<SocketSetting> settings = new ArrayList<>();
        for (SocketOption option : options) {
            if (option.suits(side, protocol, address)) {
                settings.add(option.setting());
            }
        }
        return settings;
    }

    /** These terms, and those of {@code base} where these are silent. */
    public Terms over(Terms base) {
        if (areSilent()) {
            return base;
        }
        Map<Timeout, Duration> allTimeouts = new EnumMap<>(Timeout.class);
        allTimeouts.putAll(base.timeouts);
        allTimeouts.putAll(timeouts);
        List<SocketOption> allOptions = new ArrayList<>(base.options);
        allOptions.addAll(options);
        return new Terms(
                allTimeouts,
                bandwidth.or(base::bandwidth),
                source.or(base::source),
                target.or(base::target),
                udpPorts.or(base::udpPorts),
                udpAdvertised.or(base::udpAdvertised),
                allOptions);
    }

    private boolean areSilent() {
        return timeouts.isEmpty()
                && options.isEmpty()
                && bandwidth.isEmpty()
                && source.isEmpty()
                && target.isEmpty()
                && udpPorts.isEmpty()
                && udpAdvertised.isEmpty();
    }
}
