package org.undercroft.socks.config;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.socks.rules.Rule;
import org.undercroft.socks.rules.Scope;

/** Reads the braces of one rule. */
final class RuleParser {
    private final Words in;
    private final boolean client;
    private final Consumer<String> warn;
    private final Place start;
    private final Set<String> commands = new LinkedHashSet<>();
    private final Set<String> protocols = new LinkedHashSet<>();
    private final Set<Rule.Event> logged = EnumSet.noneOf(Rule.Event.class);
    private @Nullable Scope from;
    private @Nullable Scope to;

    RuleParser(Words in, boolean client, Consumer<String> warn) {
        this.in = in;
        this.client = client;
        this.warn = warn;
        this.start = in.last();
    }

    /** Empty for a rule whose commands or protocols rule out CONNECT, since it could never match. */
    Optional<Rule> parse(boolean passes) {
        if (!in.skipSymbol("{")) {
            throw in.expected("'{'");
        }
        while (!in.skipSymbol("}")) {
            keyword(in.keyword("a keyword such as 'from:', or the '}' of the rule on line " + start.line()));
        }
        if (from == null || to == null) {
            throw start.error("this rule needs both 'from:' and 'to:'; 0/0 stands for any address");
        }
        if (passes && (protocols.contains("udp") || !Set.of("connect").containsAll(commands))) {
            warn.accept(start.say("only CONNECT is served; BIND and UDP requests are refused despite this rule"));
        }
        return allow(commands, "connect") && allow(protocols, "tcp")
                ? Optional.of(new Rule(start.line(), passes, from, to, logged))
                : Optional.empty();
    }

    private void keyword(String keyword) {
        switch (keyword) {
            case "from" -> from = scope(keyword, from);
            case "to" -> to = scope(keyword, to);
            case "log" ->
                in.choices(keyword, "connect", "disconnect", "error")
                        .forEach(event -> logged.add(Rule.Event.valueOf(event.toUpperCase(Locale.ROOT))));
            case "method", "socksmethod" -> in.choices(keyword, "none"); // Every client meets this condition.
            case "clientmethod" -> {
                requireRuleKind(keyword, client);
                in.choices(keyword, "none");
            }
            case "command" -> {
                requireRuleKind(keyword, !client);
                commands.addAll(in.choices(keyword, "connect", "bind", "bindreply", "udpassociate", "udpreply"));
            }
            case "protocol" -> {
                requireRuleKind(keyword, !client);
                protocols.addAll(in.choices(keyword, "tcp", "udp"));
            }
            default ->
                throw in.last()
                        .error("'%.60s' is not supported in a rule; use from, to, command, protocol or log"
                                .formatted(keyword));
        }
    }

    private Scope scope(String keyword, @Nullable Scope earlier) {
        if (earlier != null) {
            throw in.last().error("a rule has one '" + keyword + ":'; write a rule for each address");
        }
        return ScopeParser.scope(in);
    }

    private void requireRuleKind(String keyword, boolean rightKind) {
        if (!rightKind) {
            throw in.last().error("'%s' belongs in a %s rule".formatted(keyword, client ? "socks" : "client"));
        }
    }

    /** A condition that is left out allows everything. */
    private static boolean allow(Set<String> condition, String value) {
        return condition.isEmpty() || condition.contains(value);
    }
}
