package org.undercroft.connect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.connect.peers.Hook;
import org.undercroft.support.Addresses;
import org.undercroft.support.Printable;
import org.undercroft.support.service.Subnet;

/** One peer's presence in the server, with its interface set up. For one thread at a time. */
final class PeerLink {
    private static final Logger LOG = LoggerFactory.getLogger(Connector.NAME);

    /** {@code arguments} are those of the interface's hooks. */
    private record Established(Plan plan, Hooks hooks, List<String> arguments) {}

    private final Surroundings surroundings;
    private final AdminServer server;
    private final String name;
    private @Nullable Established established;

    /** Our own {@code KILL} commands whose notifications have yet to be seen. */
    private int unseenKills;

    PeerLink(Surroundings surroundings, String name) {
        this.surroundings = surroundings;
        this.server = surroundings.server();
        this.name = name;
    }

    boolean isSetUp() {
        return established != null;
    }

    boolean inServer() throws IOException, InterruptedException {
        return surroundings.peerNames().contains(name);
    }

    Optional<Hooks> hooks() {
        return Optional.ofNullable(established).map(Established::hooks);
    }

    /** Whether it is already as {@link #add} would leave it. */
    boolean matches(Plan plan, List<String> address) throws IOException, InterruptedException {
        if (established == null
                || !established.plan.peer().sameAs(plan.peer())
                || !established.plan.addressing().equals(plan.addressing())) {
            return false;
        }
        // The port is part of the record, so only the host can have changed.
        String host = server.call("ADDR", name).getFirst().get(1);
        return Addresses.literal(host).equals(Addresses.literal(address.get(1)));
    }

    /** Adds the peer at {@code FAMILY HOST PORT}, in place of any of that name. If it fails, there is none. */
    void add(Plan plan, List<String> address) throws IOException, InterruptedException {
        remove();
        surroundings.call(List.of(List.of("ADD"), plan.peer().addOptions(), List.of(name), address));
        try {
            setUp(plan);
        } catch (AdminFailure failure) {
            remove();
            throw failure;
        }
    }

    /** Sets up a peer that is in the server. The filter comes first, because packets flow once the link is up. */
    void setUp(Plan plan) throws IOException, InterruptedException {
        if (plan.peer().checksSources()) {
            server.call("ALLOW", name);
            for (Subnet network : plan.addressing().remote()) {
                server.call("ALLOW", name, network.toString());
            }
        }
        configureInterface(plan);
        List<String> arguments = new ArrayList<>(List.of(name));
        arguments.addAll(server.call("IFNAME", name).getFirst());
        arguments.addAll(server.call("ADDR", name).getFirst());
        Hooks hooks = new Hooks(surroundings, plan);
        established = new Established(plan, hooks, arguments);
        hooks.run(Hook.IFUP, arguments);
        hooks.run(Hook.IFUPEXTRA, arguments);
    }

    void remove() throws IOException, InterruptedException {
        try {
            server.call("KILL", name);
            unseenKills++;
        } catch (AdminFailure _) {
            // It was not there.
        }
        removed();
    }

    /** Tidies up after the peer has left the server. */
    void removed() throws InterruptedException {
        Established old = established;
        established = null;
        if (old != null) {
            old.hooks.run(Hook.IFDOWN, old.arguments);
        }
    }

    /** Takes a notification of {@code KILL}, and returns whether {@link #remove} caused it. */
    boolean expectedKill() {
        boolean ours = unseenKills > 0;
        unseenKills = Math.max(0, unseenKills - 1);
        return ours;
    }

    /** One change to a command keeps within the length of a line. */
    private void configureInterface(Plan plan) throws IOException, InterruptedException {
        try {
            surroundings.call(List.of(List.of("IFCONFIG"), plan.peer().interfaceOptions(), List.of(name)));
        } catch (AdminFailure failure) {
            if (!failure.tokens().getFirst().equals("tunnel-not-configurable")) {
                throw failure;
            }
            LOG.info("{}: its tunnel driver leaves addresses and routes to an ifup hook", Printable.of(name));
            return;
        }
        for (Subnet address : plan.addressing().local()) {
            server.call("IFCONFIG", "-address", address.toString(), name);
        }
        for (Subnet network : plan.addressing().remote()) {
            server.call("IFCONFIG", "-route", network.toString(), name);
        }
    }
}
