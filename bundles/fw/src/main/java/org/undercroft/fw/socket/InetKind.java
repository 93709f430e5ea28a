package org.undercroft.fw.socket;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.api.forward.Source;
import org.undercroft.api.forward.Target;
import org.undercroft.api.forward.Words;
import org.undercroft.api.net.Dial;
import org.undercroft.fw.config.Numbers;
import org.undercroft.support.Addresses;

/** The kinds {@code inet} and {@code udp}: ports of IPv4 and IPv6 hosts. */
public final class InetKind implements EndpointKind {
    /** Existing configurations rely on this: taking IPv6 too would expose more than their authors chose to. */
    private static final InetAddress ANY = InetAddress.ofLiteral("0.0.0.0");

    static final Setting<Duration> CONNECT_TIMEOUT = Numbers.timeout("socket.connect-timeout");

    private static final Setting<InetAddress> SOURCE_ADDRESS = address("socket.inet.source.addr");
    private static final Setting<InetAddress> DEST_ADDRESS = address("socket.inet.dest.addr");
    private static final Setting<Boolean> PRIVILEGED = Setting.flag("socket.inet.dest.priv-port");

    /** Null for UDP. */
    private final @Nullable PrivilegedPorts privilegedPorts;

    private InetKind(@Nullable PrivilegedPorts privilegedPorts) {
        this.privilegedPorts = privilegedPorts;
    }

    public static InetKind tcp(PrivilegedPorts privilegedPorts) {
        return new InetKind(privilegedPorts);
    }

    public static InetKind udp() {
        return new InetKind(null);
    }

    @Override
    public String syntax() {
        return """
                as a source: [":"] ["port"] PORT
                as a target: [":"] (HOST | "[" IPV6-ADDRESS "]") [":"] PORT""";
    }

    @Override
    public boolean listens() {
        return true;
    }

    @Override
    public boolean datagrams() {
        return privilegedPorts == null;
    }

    @Override
    public List<Setting<?>> sourceSettings() {
        return List.of(SOURCE_ADDRESS, AccessList.SETTING);
    }

    @Override
    public List<Setting<?>> targetSettings() {
        return datagrams()
                ? List.of(DEST_ADDRESS)
                : List.of(DEST_ADDRESS, PRIVILEGED, CONNECT_TIMEOUT, ProxyHeader.SETTING);
    }

    @Override
    public Draft<Source> readSource(Words in) {
        in.skip(':');
        in.skip("port");
        int port = port(in, "a port to listen on");
        if (in.at('.') || in.at(':')) {
            throw in.error(
                    in.position(), "a source is a port alone; choose its address with: from PORT { addr ADDRESS }");
        }
        return (settings, _) -> new InetSource(
                new InetSocketAddress(settings.last(SOURCE_ADDRESS).orElse(ANY), port),
                datagrams(),
                AccessList.of(settings));
    }

    @Override
    public Draft<Target> readTarget(Words in) {
        in.skip(':');
        Host host = Host.read(in, "a target such as 127.0.0.1:80");
        in.skip(':');
        InetSocketAddress address = host.withPort(port(in, "the target's port"));
        return (settings, _) ->
                target(new Route(address, settings.last(DEST_ADDRESS).orElse(ANY)), settings);
    }

    private Target target(Route route, Settings settings) {
        String name = Addresses.show(route.target());
        List<InetSocketAddress> from =
                route.from().isAnyLocalAddress() ? List.of() : List.of(new InetSocketAddress(route.from(), 0));
        if (privilegedPorts == null) {
            return new InetTarget("udp:" + name, route, from, Duration.ZERO, ProxyHeader.NONE, Dial::udp);
        }
        Duration timeout = settings.last(CONNECT_TIMEOUT).orElse(Duration.ZERO);
        ProxyHeader header = settings.last(ProxyHeader.SETTING).orElse(ProxyHeader.NONE);
        return settings.last(PRIVILEGED).orElse(false)
                ? new InetTarget(name, route, List.of(), timeout, header, privilegedPorts.dialler(route, timeout))
                : new InetTarget(name, route, from, timeout, header, Dial::tcp);
    }

    private int port(Words in, String what) {
        return in.value(
                what + " (1 to 65535, or a name in /etc/services)",
                "",
                word -> Addresses.port(word, datagrams() ? "udp" : "tcp").stream()
                        .filter(port -> port != 0)
                        .boxed()
                        .findFirst());
    }

    private static Setting<InetAddress> address(String name) {
        return new Setting<>(name, "[=] any|ADDRESS", (_, in) -> {
            int start = in.position();
            Host host = Host.readAlone(in, "an address or 'any'");
            return host.text().equals("any") ? ANY : host.resolve(in, start).getFirst();
        });
    }
}
