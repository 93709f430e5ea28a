package org.undercroft.tripe.admin;

import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.support.Problems;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.server.Server;

/** The commands about the server as a whole, and about the client's own connection. */
final class ServerVerbs {
    private static final String IMPLEMENTATION = "undercroft";

    private final Server server;
    private final Host host;
    private final Events events;

    ServerVerbs(Server server, Host host) {
        this.server = server;
        this.host = host;
        events = server.context().events();
    }

    List<Verb> verbs() {
        return List.of(
                new Verb("BGCANCEL TAG", ServerVerbs::cancel),
                new Verb("CHECKCHAL CHALLENGE", (_, arguments) -> checkChallenge(arguments.get(0))),
                new Verb("DAEMON", (_, _) -> detach()),
                new Verb(
                        "GETCHAL",
                        (request, _) -> request.info(Base64.getEncoder()
                                .encodeToString(server.greetings().issue("")))),
                new Verb("JOBS", (request, _) -> request.client.jobs.keySet().forEach(request::info)),
                new Verb("NOTIFY TOKENS...", (_, arguments) -> events.note("USER", arguments.operands())),
                new Verb("PORT [FAMILY]", this::port),
                new Verb("QUIT", (_, _) -> host.quit("admin-request")),
                new Verb("RELOAD", (_, _) -> server.reload()),
                new Verb(
                        "SERVINFO",
                        (request, _) -> request.pairs(
                                "implementation",
                                IMPLEMENTATION,
                                "version",
                                host.version(),
                                "daemon",
                                host.detached())),
                new Verb(
                        "TRACE [FLAGS]",
                        (request, arguments) -> Switches.TRACE.handle(request, arguments, events.traced())),
                new Verb(
                        "TUNNELS",
                        (request, _) -> host.drivers().stream()
                                .map(TunnelDriver::name)
                                .sorted()
                                .forEach(request::info)),
                new Verb("VERSION", (request, _) -> request.info(IMPLEMENTATION, host.version())),
                new Verb("WARN TOKENS...", (_, arguments) -> events.warn("USER", arguments.operands())),
                new Verb(
                        "WATCH [FLAGS]",
                        (request, arguments) -> Switches.WATCH.handle(request, arguments, request.client.watched)));
    }

    static byte[] decodeChallenge(String text) {
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw new AdminFailure("the challenge is not Base64", "bad-base64", Problems.describe(e));
        }
    }

    private static void cancel(Request request, Arguments arguments) {
        Request job = request.client.jobs.get(arguments.get(0));
        if (job == null) {
            throw new AdminFailure("no job has the tag '" + arguments.get(0) + "'", "unknown-tag", arguments.get(0));
        }
        job.cancel();
    }

    private void checkChallenge(String text) {
        if (!server.greetings().redeem(decodeChallenge(text), "")) {
            throw new AdminFailure("the challenge is not ours, or has been used", "invalid-challenge");
        }
    }

    private void detach() {
        if (host.detached()) {
            throw new AdminFailure("the server is already a daemon", "already-daemon");
        }
        try {
            host.detach();
        } catch (IOException e) {
            throw new AdminFailure("cannot detach: " + Problems.describe(e), Events.tokens("daemon-error", e));
        }
        events.note("DAEMON");
    }

    private void port(Request request, Arguments arguments) {
        Family family = arguments.optional(0).map(Family::require).orElse(Family.ANY);
        request.info(family.socketIn(host).getPort());
    }
}
