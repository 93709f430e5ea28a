package org.undercroft.socks.config;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.socks.rules.Egress;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Route;
import org.undercroft.socks.rules.Rule;
import org.undercroft.socks.rules.Rules;

/** Reads a whole configuration: the settings, then the rules and routes. It stops at the first fault. */
final class Parser {
    private static final String HOSTID = "'hostid' is not supported, since Linux lacks the TCP option that it tests";

    private final Source source;
    private final Words in;
    private final Methods methods;
    private final Globals globals;
    private final List<Rule> rules = new ArrayList<>();
    private final List<Route> routes = new ArrayList<>();
    private @Nullable Place firstRule;

    Parser(Source source, Path file) {
        this.source = source;
        this.in = source.in();
        this.methods = new Methods(source, file);
        this.globals = new Globals(source, methods);
    }

    /** The error for a keyword that nothing has taken, which may be one of Dante's that would restrict access. */
    static CroftException unknown(String keyword, Place place, String where) {
        if (keyword.startsWith("hostid") || keyword.endsWith("hostindex")) {
            return place.error(HOSTID);
        }
        if (keyword.startsWith("ldap.")) {
            return place.error("'%.60s' is not supported; reach LDAP through PAM and 'group:'".formatted(keyword));
        }
        return place.error("'%.60s' is not a keyword of %s".formatted(keyword, where));
    }

    Configuration parse() {
        while (!in.atEnd()) {
            statement();
        }
        Place endOfSettings = firstRule != null ? firstRule : in.last();
        Egress egress = globals.egress(endOfSettings);
        Map<InetSocketAddress, Place> internal = globals.internal(endOfSettings);
        methods.finish(endOfSettings);
        new Advice(source, endOfSettings.file()).on(rules, internal.keySet());

        Map<Operation, Rules> socksRules = new EnumMap<>(Operation.class);
        for (Operation operation : Operation.values()) {
            socksRules.put(operation, select(rule -> rule.operations().contains(operation)));
        }
        return new Configuration(
                internal,
                egress,
                globals.screening(),
                select(Rule::client),
                socksRules,
                globals.routes(routes),
                globals.terms(),
                globals.flags(),
                methods.settings(),
                methods.passwordChecks(rules),
                globals.logging(),
                source.warnings().stream().distinct().toList());
    }

    private Rules select(Predicate<Rule> wanted) {
        return new Rules(rules.stream().filter(wanted).toList());
    }

    private void statement() {
        if (in.skipName("route")) {
            endSettings();
            routes.addAll(new RouteParser(source).parse());
        } else if (in.skipName("monitor")) {
            endSettings();
            monitor();
        } else if (in.skipName("hostid")) {
            throw in.last().error(HOSTID);
        } else {
            ruleOrSetting();
        }
    }

    private void ruleOrSetting() {
        boolean client = in.skipName("client");
        boolean prefixed = client || in.skipName("socks");
        boolean passes = in.skipName("pass");
        if (passes || in.skipName("block") || in.skipName("deny")) {
            endSettings();
            rules.add(new RuleParser(source, methods, client, passes).parse());
        } else if (prefixed) {
            throw in.expected("'pass' or 'block'");
        } else {
            String keyword = in.keyword("a setting such as 'internal:', or a rule such as 'socks pass'");
            Place place = in.last();
            globals.read(keyword);
            if (firstRule != null) {
                throw place.error(
                        "'%s' must come before the first rule, on line %d".formatted(keyword, firstRule.line()));
            }
        }
    }

    private void endSettings() {
        firstRule = firstRule != null ? firstRule : in.last();
    }

    private void monitor() {
        source.hasNoEffect("monitor", "there are no alarms; watch the metrics");
        in.braces("monitor", keyword -> {
            if (keyword.equals("from") || keyword.equals("to")) {
                ScopeParser.scope(source, keyword, null);
            } else {
                in.values(keyword);
            }
        });
    }
}
