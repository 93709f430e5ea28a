package org.undercroft.socks.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.undercroft.socks.rules.Rule;
import org.undercroft.socks.rules.Rules;

/** Reads a whole configuration: the settings, then the rules. It stops at the first fault. */
final class Parser {
    private static final int DEFAULT_PORT = 1080;
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    private final Words in;
    private final Map<InetSocketAddress, Place> internal = new LinkedHashMap<>();
    private final List<InetAddress> external = new ArrayList<>();
    private final List<Rule> clientRules = new ArrayList<>();
    private final List<Rule> connectRules = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean anonymous;
    private boolean logging;
    private Duration negotiateTimeout = DEFAULT_TIMEOUT;
    private Duration connectTimeout = DEFAULT_TIMEOUT;
    private @Nullable Place firstRule;

    Parser(Words in) {
        this.in = in;
    }

    Configuration parse() {
        while (!in.atEnd()) {
            statement();
        }
        Place endOfSettings = firstRule != null ? firstRule : in.last();
        if (internal.isEmpty()) {
            throw endOfSettings.error("no address to listen on; add a line such as 'internal: 127.0.0.1 port = 1080'");
        }
        if (external.isEmpty()) {
            throw endOfSettings.error("no address to connect from; add a line such as 'external: eth0'");
        }
        if (!anonymous) {
            warnings.add(endOfSettings.say("every request will be blocked, since no 'socksmethod: none' is set"));
        }
        return new Configuration(
                Collections.unmodifiableMap(internal),
                List.copyOf(external),
                anonymous,
                logging,
                negotiateTimeout,
                connectTimeout,
                new Rules(clientRules),
                new Rules(connectRules),
                List.copyOf(warnings));
    }

    private void statement() {
        if (in.skipName("route")) {
            throw in.last().error("'route' is not supported; targets are reached directly");
        }
        boolean client = in.skipName("client");
        boolean prefixed = client || in.skipName("socks");
        boolean passes = in.skipName("pass");
        if (passes || in.skipName("block") || in.skipName("deny")) {
            firstRule = firstRule != null ? firstRule : in.last();
            new RuleParser(in, client, warnings::add)
                    .parse(passes)
                    .ifPresent((client ? clientRules : connectRules)::add);
        } else if (prefixed) {
            throw in.expected("'pass' or 'block'");
        } else {
            setting(in.keyword("a setting such as 'internal:', or a rule such as 'socks pass'"));
        }
    }

    private void setting(String keyword) {
        Place place = in.last();
        switch (keyword) {
            case "internal" -> internal(place);
            case "external" -> external(place);
            case "socksmethod", "method" ->
                anonymous = in.choices(keyword, "none").contains("none");
            case "clientmethod" -> in.choices(keyword, "none"); // Also the default.
            case "logoutput" -> logging = in.choices(keyword, "stderr").contains("stderr");
            case "timeout.negotiate" -> negotiateTimeout = seconds();
            case "timeout.connect" -> connectTimeout = seconds();
            default ->
                throw place.error("'%.60s' is not a supported setting; remove it".formatted(keyword)
                        + (keyword.startsWith("user.") ? ", and start croft as that user" : ""));
        }
        if (firstRule != null) {
            throw place.error("'%s' must come before the first rule, on line %d".formatted(keyword, firstRule.line()));
        }
    }

    private void internal(Place place) {
        List<InetAddress> addresses = LocalAddresses.named(in.value("an address or an interface"), place);
        int port = DEFAULT_PORT;
        if (in.skipName("port")) {
            if (!in.skipSymbol("=") && !in.skipName("eq")) {
                throw in.expected("'=' after 'port'");
            }
            port = ScopeParser.port(in);
        }
        if (port == 0) {
            throw place.error("cannot listen on port 0; choose one from 1 to 65535");
        }
        for (InetAddress address : addresses) {
            internal.putIfAbsent(new InetSocketAddress(address, port), place);
        }
    }

    private void external(Place place) {
        for (InetAddress address : LocalAddresses.named(in.value("an address or an interface"), place)) {
            if (address.isAnyLocalAddress()) {
                throw place.error("'external' cannot be the wildcard address; give a real one, or an interface");
            }
            if (!LocalAddresses.isOurs(address)) {
                warnings.add(
                        place.say(address.getHostAddress() + " is on no interface, so connections from it will fail"));
            }
            external.add(address);
        }
    }

    private Duration seconds() {
        String number = in.value("a number of seconds");
        if (!number.matches("0|[1-9][0-9]{0,5}")) {
            throw in.last().error("expected a number of seconds from 0 to 999999, found '%.60s'".formatted(number));
        }
        return Duration.ofSeconds(Integer.parseInt(number));
    }
}
