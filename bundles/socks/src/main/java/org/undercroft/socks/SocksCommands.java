package org.undercroft.socks;

import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.net.Network;
import org.undercroft.api.net.Session;
import org.undercroft.api.net.SocksServer;
import org.undercroft.socks.session.Context;
import org.undercroft.socks.session.SessionDetails;
import org.undercroft.support.Addresses;

/** The commands that steer a node's SOCKS server. */
record SocksCommands(SocksServer server, Network network) {
    private static final Option USER = Option.valued("-u --user", "USER", "End this user's sessions");
    private static final Option CLIENT = Option.valued("-c --client", "ADDRESS", "End the sessions from this address");
    private static final Option ALL = Option.flag("-a --all", "End every session");

    List<Command> all() {
        return List.of(
                Command.named("socks:reload", "Serve etc/sockd.conf as it is now; a bad file changes nothing")
                        .example("socks:reload")
                        .runs(call -> {
                            server.reload().forEach(call::warn);
                            return 0;
                        }),
                Command.named("socks:sessions", "List the open SOCKS sessions, oldest first")
                        .example("socks:sessions")
                        .with(Command.Trait.LISTING)
                        .runs(call -> {
                            call.list(
                                    sessions().stream().map(SessionDetails::row).toList());
                            return 0;
                        }),
                Command.named("socks:kill", "End SOCKS sessions at once")
                        .example("socks:kill 12")
                        .example("socks:kill --user alice")
                        .options(USER, CLIENT, ALL)
                        .operands(Operand.any("ID").completedBy(_ -> byId().keySet()))
                        .runs(this::kill));
    }

    private int kill(Invocation call) throws InterruptedException {
        if (call.operands().isEmpty() && !call.has(USER) && !call.has(CLIENT) && !call.has(ALL)) {
            throw new UsageException("say which sessions: by ID, or with %s, %s or %s".formatted(USER, CLIENT, ALL));
        }
        List<InetAddress> clients = call.values(CLIENT).stream()
                .map(text -> Addresses.literal(text)
                        .orElseThrow(() -> new UsageException("'" + text + "' is not an IP address")))
                .toList();
        Map<String, Session> open = byId();
        for (String id : call.operands()) {
            if (!open.containsKey(id)) {
                throw new CroftException("there is no session " + id + "; socks:sessions lists them");
            }
        }
        Set<String> ids = Set.copyOf(call.operands());
        List<Session> doomed = open.values().stream()
                .filter(session -> call.has(ALL)
                        || ids.contains(Long.toString(session.id()))
                        || call.values(USER).stream().anyMatch(user -> SessionDetails.isOfUser(session, user))
                        || clients.stream().anyMatch(client -> SessionDetails.isFrom(session, client)))
                .toList();
        doomed.forEach(Session::kill);
        for (Session session : doomed) {
            session.awaitEnd();
        }
        if (doomed.isEmpty()) {
            call.warn("there was no such session");
        }
        return 0;
    }

    private Map<String, Session> byId() {
        Map<String, Session> open = new LinkedHashMap<>();
        sessions().forEach(session -> open.put(Long.toString(session.id()), session));
        return open;
    }

    private List<Session> sessions() {
        return network.sessions(Context.OWNER);
    }
}
