package org.undercroft.socks.config;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercroft.socks.rules.Check;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Ports;
import org.undercroft.socks.rules.Rule;

/** Warns of rules that are allowed, but are probably mistakes. */
record Advice(Source source, String file) {
    /** Comparing every pair of rules takes too long beyond this. */
    private static final int MOST_COMPARED = 2000;

    void on(List<Rule> rules, Set<InetSocketAddress> internal) {
        Set<String> offered = rules.stream()
                .flatMap(rule -> rule.offer().checks().stream())
                .map(Check::method)
                .collect(Collectors.toSet());
        List<Rule> live = new ArrayList<>();
        for (Rule rule : rules) {
            whyDead(rule, live.subList(0, Math.min(live.size(), MOST_COMPARED)), offered)
                    .ifPresentOrElse(
                            reason -> warn(rule, "this rule can never match, since " + reason), () -> live.add(rule));
        }
        boolean reachable =
                internal.stream().anyMatch(address -> !address.getAddress().isLoopbackAddress());
        boolean admitsAnyone = live.stream()
                .anyMatch(rule -> rule.client()
                        && passesAnyone(rule)
                        && rule.offer().checks().stream().anyMatch(Check::isFormality));
        if (reachable && admitsAnyone) {
            live.stream()
                    .filter(rule -> passesAnyone(rule) && rule.to().hosts().areEverywhere())
                    .filter(rule -> !rule.operations().stream().allMatch(Operation::isReply))
                    .findFirst()
                    .ifPresent(rule -> warn(
                            rule,
                            "this is an open proxy: anyone who can reach it may go anywhere; "
                                    + "narrow a client rule's 'from:', or require a password"));
        }
    }

    private static boolean passesAnyone(Rule rule) {
        return rule.passes()
                && rule.from().hosts().areEverywhere()
                && !rule.who().needsName()
                && rule.who().checks().stream().anyMatch(Check::isFormality);
    }

    private static Optional<String> whyDead(Rule rule, List<Rule> earlier, Set<String> offered) {
        if (rule.from().ports().areNone() || rule.to().ports().areNone()) {
            return Optional.of("no port meets its condition");
        }
        if (!rule.client() && rule.operations().isEmpty()) {
            return Optional.of("none of its commands uses its protocol");
        }
        List<Check> checks = rule.who().checks();
        if (rule.who().needsName() && !checks.isEmpty() && checks.stream().allMatch(Check::isFormality)) {
            return Optional.of("none of its methods tells who the user is");
        }
        Set<Operation> unshadowed = new HashSet<>(rule.operations());
        for (Rule other : earlier) {
            if (covers(other, rule) && (other.who().contains(rule.who()) || takesEveryClient(other, offered))) {
                unshadowed.removeAll(other.operations());
                if (unshadowed.isEmpty()) {
                    // A last rule that blocks whatever is left only spells out the default.
                    return isCatchAll(rule)
                            ? Optional.empty()
                            : Optional.of("the rule on line " + other.line() + " comes first");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isCatchAll(Rule rule) {
        return !rule.passes()
                && rule.who().anyone()
                && rule.operations().size() == (rule.client() ? 0 : Operation.values().length)
                && Stream.of(rule.from(), rule.to())
                        .allMatch(scope ->
                                scope.hosts().areEverywhere() && scope.ports().equals(Ports.ALL));
    }

    private static boolean covers(Rule wide, Rule narrow) {
        return wide.client() == narrow.client()
                && wide.to().contains(narrow.to())
                && wide.from().contains(narrow.from())
                && wide.versions().containsAll(narrow.versions());
    }

    /** Whether the rule holds of whoever passes one of the {@code offered} methods. */
    private static boolean takesEveryClient(Rule rule, Set<String> offered) {
        List<Check> checks = rule.who().checks();
        return !rule.who().needsName()
                && (rule.client()
                        ? checks.stream().anyMatch(Check::isFormality)
                        : checks.stream().map(Check::method).toList().containsAll(offered));
    }

    private void warn(Rule rule, String message) {
        source.warn(new Place(file, rule.line()), message);
    }
}
