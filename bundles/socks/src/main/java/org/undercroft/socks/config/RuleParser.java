package org.undercroft.socks.config;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Rule;
import org.undercroft.socks.rules.Scope;
import org.undercroft.socks.rules.Terms;

/** Reads the braces of one rule. */
final class RuleParser {
    private static final List<String> LOG_WORDS =
            List.of("connect", "disconnect", "error", "data", "ioop", "iooperation", "tcpinfo");

    private final Source source;
    private final Words in;
    private final boolean client;
    private final boolean passes;
    private final Place start;
    private final WhoParser who;
    private final TermsParser terms;
    private final LimitsParser limits;
    private final Commands commands;
    private final Set<Integer> versions = new TreeSet<>();
    private final Set<Rule.Event> logged = EnumSet.noneOf(Rule.Event.class);
    private final Map<String, String> spellings = new TreeMap<>();
    private @Nullable Scope from;
    private @Nullable Scope to;
    private @Nullable String libwrap;

    RuleParser(Source source, Methods methods, boolean client, boolean passes) {
        this.source = source;
        this.in = source.in();
        this.client = client;
        this.passes = passes;
        this.start = in.last();
        this.who = new WhoParser(source, methods, client);
        this.terms = new TermsParser(source);
        this.limits = new LimitsParser(in);
        this.commands = new Commands(in);
    }

    Rule parse() {
        in.braces("rule", this::keyword);
        if (from == null || to == null) {
            throw start.error("this rule needs both 'from:' and 'to:'; 0/0 stands for any address");
        }
        Set<Operation> operations = client ? Set.of() : commands.operations();
        String name = String.join(
                " ",
                client ? "client" : "socks",
                String.join(" ", spellings.values()),
                operations.stream().map(Operation::word).collect(Collectors.joining(",")),
                versions.toString(),
                who.spelling());
        Terms given = terms.result(name);
        if (given.target().isPresent()
                && !operations.contains(Operation.CONNECT)
                && !operations.contains(Operation.UDPASSOCIATE)) {
            throw start.error("'redirect to:' works only in a socks rule for connect or udpassociate");
        }
        WhoParser.Result identity = who.result(passes);
        return new Rule(
                start.line(),
                name,
                client,
                passes,
                from,
                to,
                operations,
                versions.isEmpty() ? Set.of(4, 5) : Set.copyOf(versions),
                identity.who(),
                identity.offer(),
                given,
                limits.result(start),
                Optional.ofNullable(libwrap),
                logged);
    }

    private void keyword(String keyword) {
        Place place = in.last();
        switch (keyword) {
            case "from" -> from = scope(keyword, from);
            case "to" -> to = scope(keyword, to);
            case "log" -> in.choices(keyword, LOG_WORDS).forEach(this::log);
            case "libwrap" -> readLibwrap(keyword);
            case "command", "protocol" -> {
                requireSocksRule(keyword);
                commands.read(keyword);
            }
            case "proxyprotocol" -> {
                requireSocksRule(keyword);
                in.choices(keyword, List.of("socks_v4", "socks_v5"))
                        .forEach(protocol -> versions.add(protocol.equals("socks_v4") ? 4 : 5));
            }
            default -> {
                if (keyword.equals("timeout.negotiate") && !client) {
                    source.hasNoEffect(keyword, "negotiation is over before a socks rule is judged");
                }
                if (!who.read(keyword) && !terms.readInRule(keyword) && !limits.read(keyword)) {
                    throw Parser.unknown(keyword, place, "a rule");
                }
            }
        }
    }

    private Scope scope(String keyword, @Nullable Scope earlier) {
        int mark = in.mark();
        Scope scope = ScopeParser.scope(source, keyword, earlier);
        spellings.put(keyword, in.since(mark));
        return scope;
    }

    private void log(String word) {
        switch (word) {
            case "tcpinfo" -> source.hasNoEffect("log: tcpinfo", "use 'ss -ti'");
            case "iooperation" -> logged.add(Rule.Event.IOOP);
            default -> logged.add(Rule.Event.valueOf(word.toUpperCase(Locale.ROOT)));
        }
    }

    private void readLibwrap(String keyword) {
        if (libwrap != null) {
            throw in.last().error("a rule has one 'libwrap:'; join the options with colons");
        }
        String line = in.restOfLine(keyword);
        source.vet(in.last(), () -> {
            source.services().wrappers().verify(line);
            return List.of();
        });
        libwrap = line;
    }

    private void requireSocksRule(String keyword) {
        if (client) {
            throw in.last().error("'" + keyword + "' belongs in a socks rule");
        }
    }
}
