package org.undercroft.socks.config;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.undercroft.socks.protocol.Request;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Route;
import org.undercroft.socks.rules.Route.Protocol;
import org.undercroft.socks.rules.Scope;

/** Reads the braces of one route. */
final class RouteParser {
    private static final int DEFAULT_PORT = 1080;
    private static final List<String> PROTOCOLS =
            List.of("socks_v4", "socks_v5", "http", "http_v1.0", "http_v1.1", "direct");

    private final Source source;
    private final Words in;
    private final Place start;
    private final Commands commands;
    private final Set<Protocol> protocols = EnumSet.noneOf(Protocol.class);
    private final Set<String> methods = new HashSet<>();
    private @Nullable Scope from;
    private @Nullable Scope to;
    private @Nullable InetSocketAddress proxy;
    private boolean hasVia;

    RouteParser(Source source) {
        this.source = source;
        this.in = source.in();
        this.start = in.last();
        this.commands = new Commands(in);
    }

    /** A route for each protocol that is named. */
    List<Route> parse() {
        in.braces("route", this::keyword);
        if (from == null || to == null || !hasVia) {
            throw start.error("this route needs 'from:', 'to:' and 'via:'; 0/0 stands for any address");
        }
        List<Route> routes = new ArrayList<>();
        for (Protocol protocol : protocols()) {
            routes.add(new Route(
                    start.line(),
                    from,
                    to,
                    commands.operations(),
                    protocol,
                    Optional.ofNullable(proxy),
                    methods.isEmpty() || methods.contains("none"),
                    methods.contains("username")));
        }
        if (proxy != null && !commands.operations().contains(Operation.CONNECT)) {
            source.warn(start, "this route can never be used, since only connect goes through a proxy");
        }
        return routes;
    }

    private Set<Protocol> protocols() {
        if (proxy == null) {
            return Set.of(Protocol.DIRECT);
        }
        if (protocols.contains(Protocol.DIRECT)) {
            throw start.error("'proxyprotocol: direct' goes with 'via: direct'");
        }
        if (methods.equals(Set.of("gssapi"))) {
            throw start.error("'method: gssapi' is not supported toward a proxy; use none or username");
        }
        if (methods.contains("gssapi")) {
            source.warn(start, "'method: gssapi' has no effect: a proxy is offered only none and username");
        }
        if (!protocols.isEmpty()) {
            return protocols;
        }
        return methods.contains("username") ? Set.of(Protocol.SOCKS_V5) : Set.of(Protocol.SOCKS_V4, Protocol.SOCKS_V5);
    }

    private void keyword(String keyword) {
        switch (keyword) {
            case "from" -> from = ScopeParser.scope(source, keyword, from);
            case "to" -> to = ScopeParser.scope(source, keyword, to);
            case "via" -> via();
            case "command", "protocol" -> commands.read(keyword);
            case "proxyprotocol" ->
                in.choices(keyword, PROTOCOLS)
                        .forEach(word -> protocols.add(
                                word.startsWith("http")
                                        ? Protocol.HTTP
                                        : Protocol.valueOf(word.toUpperCase(Locale.ROOT))));
            case "method", "socksmethod" -> methods.addAll(in.choices(keyword, List.of("none", "username", "gssapi")));
            case "gssapi.enctype" ->
                throw in.last().error("'gssapi.enctype' cannot be honoured: GSSAPI is not supported toward a proxy");
            case "gssapi.servicename", "gssapi.keytab", "clientcompatibility", "extension" -> {
                source.hasNoEffect(keyword, "a proxy is offered neither GSSAPI nor extensions");
                in.values(keyword);
            }
            default -> throw Parser.unknown(keyword, in.last(), "a route");
        }
    }

    private void via() {
        if (hasVia) {
            throw in.last().error("a route has one 'via:'; write a route for each proxy");
        }
        hasVia = true;
        String host = in.value("a proxy's address, or 'direct'");
        if (!host.equals("direct")) {
            Place place = in.last();
            proxy = Request.addressOf(host, ScopeParser.onePort(in).orElse(DEFAULT_PORT))
                    .orElseThrow(() -> place.error(
                            "expected a proxy's address or name, or 'direct', found '%.60s'".formatted(host)));
        }
    }
}
