package org.undercroft.socks.rules;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rules in order: the first that matches decides, and what none matches is blocked. Immutable. */
public final class Rules {
    /** For client rules, which are judged before the client has spoken. */
    public static final int ANY_VERSION = 0;

    private final Rule[] rules;
    private final Sieve sources;
    private final Sieve targets;

    public Rules(List<Rule> rules) {
        this.rules = rules.toArray(Rule[]::new);
        this.sources = new Sieve(rules.stream().map(Rule::from).toList());
        this.targets = new Sieve(rules.stream().map(Rule::to).toList());
    }

    public List<Rule> all() {
        return List.of(rules);
    }

    /** With no {@code identity}, conditions on methods, users and groups are taken to hold. */
    public Optional<Rule> first(Party from, Party to, int version, @Nullable Identity identity, Inquiry inquiry) {
        for (int i = next(0, from, to); i < rules.length; i = next(i + 1, from, to)) {
            Rule rule = rules[i];
            if (takes(rule, version)
                    && rule.from().covers(from, inquiry)
                    && (rule.to().covers(to, inquiry)
                            || (!rule.passes() && rule.to().mayCover(to)))
                    && (identity == null || rule.who().holdsOf(identity, !rule.passes(), inquiry))) {
                return Optional.of(rule);
            }
        }
        return Optional.empty();
    }

    /** For targets that are not yet known: the first rule that passes some, or that blocks all of IPv4. */
    public Optional<Rule> firstForAnyTarget(Party from, int version, Identity identity, Inquiry inquiry) {
        Scope ipv4 = new Scope(Hosts.Subnet.of(InetAddress.ofLiteral("0.0.0.0"), 0), Ports.ALL);
        return Stream.of(rules)
                .filter(rule ->
                        takes(rule, version) && (rule.passes() || rule.to().contains(ipv4)))
                .filter(rule -> rule.from().covers(from, inquiry))
                .filter(rule -> rule.who().holdsOf(identity, !rule.passes(), inquiry))
                .findFirst();
    }

    private static boolean takes(Rule rule, int version) {
        return version == ANY_VERSION || rule.versions().contains(version);
    }

    /** The index of the first rule from {@code start} that both sieves let through. */
    private int next(int start, Party from, Party to) {
        int candidate = start;
        while (true) {
            int forTarget = targets.next(candidate, to);
            candidate = sources.next(forTarget, from);
            if (candidate == forTarget) {
                return candidate;
            }
        }
    }
}
