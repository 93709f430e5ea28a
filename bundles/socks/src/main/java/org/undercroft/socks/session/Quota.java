package org.undercroft.socks.session;

import java.util.ArrayList;
import java.util.List;
import org.undercroft.api.net.Connection;
import org.undercroft.socks.rules.Limits;
import org.undercroft.socks.rules.Rule;
import org.undercroft.socks.rules.Verdict;

/** One session's places under the limits of the rules that have passed it. */
final class Quota {
    private record Held(Rule rule, List<String> places) {}

    private final Context context;
    private final Connection connection;
    private final List<Held> held = new ArrayList<>(0);

    Quota(Context context, Connection connection) {
        this.context = context;
        this.connection = connection;
    }

    /** The name of a rule's allowance, which is the same in any version of this bundle that reads the same file. */
    static String allowance(Context context, String rule) {
        return Context.OWNER + " " + context.configuration().settings().file() + " " + rule;
    }

    /**
     * Counts the session under the rule that passed it, once, or overrules the verdict if a limit is reached. The limits
     * of a socks rule take the place of the client rule's.
     */
    Verdict charge(Verdict given) {
        Verdict verdict = given.passes() ? count(given) : given;
        if (verdict.passes() && !verdict.passedBy().client() && !held.isEmpty()) {
            Rule first = held.getFirst().rule();
            if (first.client()
                    && (verdict.passedBy().limits().isPresent()
                            || !first.limits().orElseThrow().inheritable())) {
                held.removeFirst().places().forEach(connection::unclaim);
            }
        }
        return verdict;
    }

    private Verdict count(Verdict verdict) {
        Rule rule = verdict.passedBy();
        if (rule.limits().isEmpty()
                || held.stream()
                        .anyMatch(earlier -> earlier.rule().line() == rule.line()
                                && earlier.rule().name().equals(rule.name()))) {
            return verdict;
        }
        Limits limits = rule.limits().get();
        String inAll = allowance(context, rule.name());
        String perAddress = inAll + " " + verdict.from().address().getHostAddress();
        List<String> places = new ArrayList<>(2);
        if (!claim(perAddress, limits.perAddress(), places) || !claim(inAll, limits.inAll(), places)) {
            places.forEach(connection::unclaim);
            return verdict.overruled("too many sessions");
        }
        if (!isSlowEnough(perAddress, limits.perAddress()) || !isSlowEnough(inAll, limits.inAll())) {
            places.forEach(connection::unclaim);
            return verdict.overruled("too many new sessions");
        }
        held.add(new Held(rule, places));
        return verdict;
    }

    private boolean claim(String allowance, Limits.Limit limit, List<String> places) {
        return limit.sessions().isEmpty()
                || (connection.claim(allowance, limit.sessions().getAsInt()) && places.add(allowance));
    }

    private boolean isSlowEnough(String allowance, Limits.Limit limit) {
        return limit.rate().isEmpty()
                || context.throttles().admit(allowance, limit.rate().get(), System.nanoTime());
    }
}
