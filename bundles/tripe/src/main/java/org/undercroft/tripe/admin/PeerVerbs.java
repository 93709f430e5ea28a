package org.undercroft.tripe.admin;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.tripe.server.Peer;
import org.undercroft.tripe.server.PeerSpec;
import org.undercroft.tripe.server.Server;

/** The commands that add, change and remove peers. */
final class PeerVerbs {
    private final Server server;
    private final Host host;

    PeerVerbs(Server server, Host host) {
        this.server = server;
        this.host = host;
    }

    List<Verb> verbs() {
        return List.of(
                new Verb(
                        "ADD [-background TAG] [-cork] [-ephemeral] [-keepalive TIME] [-key TAG] [-knock NAME] [-mobile]"
                                + " [-priv TAG] [-tunnel DRIVER] PEER ADDRESS...",
                        this::add),
                new Verb(
                        "FORCEKX [-quiet] PEER",
                        (_, arguments) -> forceExchange(peer(arguments), arguments.has("-quiet"))),
                new Verb(
                        "GREET PEER CHALLENGE",
                        (_, arguments) -> peer(arguments).greet(ServerVerbs.decodeChallenge(arguments.get(1)))),
                new Verb(
                        "KILL [-quiet] PEER", (_, arguments) -> server.kill(peer(arguments), !arguments.has("-quiet"))),
                new Verb(
                        "SETIFNAME PEER NAME", (_, arguments) -> peer(arguments).renameInterface(arguments.get(1))));
    }

    private Peer peer(Arguments arguments) {
        return server.peers().require(arguments.get(0));
    }

    private static void forceExchange(Peer peer, boolean quiet) {
        if (quiet) {
            peer.exchange().discardPending();
        } else {
            peer.exchange().force();
        }
    }

    private void add(Request request, Arguments arguments) {
        String name = checked("a peer's name", arguments.get(0));
        String knock = arguments
                .value("-knock")
                .map(text -> checked("a knock name", text))
                .orElse(null);
        TunnelDriver driver = driver(arguments.value("-tunnel").orElse(host.defaultDriver()));
        Duration keepalive = arguments.time("-keepalive").orElse(Duration.ZERO);
        Set<PeerSpec.Flag> flags = Stream.of(PeerSpec.Flag.values())
                .filter(flag -> arguments.has("-" + flag.name().toLowerCase(Locale.ROOT)))
                .collect(Collectors.toSet());
        String publicTag = arguments.value("-key").orElse(name);
        String privateTag = arguments.value("-priv").orElse(null);
        Destination.parse(arguments.from(1), host)
                .resolve(
                        request,
                        host,
                        server.context().timers(),
                        address -> server.add(
                                new PeerSpec(name, address, driver, publicTag, privateTag, knock, keepalive, flags)));
    }

    private TunnelDriver driver(String name) {
        return host.drivers().stream()
                .filter(driver -> driver.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AdminFailure(
                        "there is no tunnel driver '" + name + "'; see: tripe --tunnels", "unknown-tunnel", name));
    }

    private static String checked(String what, String name) {
        if (!name.matches("[^-\\p{Cntrl}]\\P{Cntrl}{0,254}")) {
            String rule = what + " has 1 to 255 printable characters, and does not start with a hyphen";
            throw new AdminFailure(rule, "bad-syntax", "ADD", rule);
        }
        return name;
    }
}
