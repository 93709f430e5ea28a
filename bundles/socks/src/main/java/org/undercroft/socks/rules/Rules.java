package org.undercroft.socks.rules;

import java.util.List;
import java.util.Optional;
import org.undercroft.api.net.Names;

/** Rules in order: the first that matches decides, and what none matches is blocked. Immutable. */
public final class Rules {
    private final List<Rule> rules;
    private final boolean needNames;

    public Rules(List<Rule> rules) {
        this.rules = List.copyOf(rules);
        this.needNames = rules.stream()
                .anyMatch(rule ->
                        rule.from().hosts().needNames() || rule.to().hosts().needNames());
    }

    /** If not, {@link #judge} never uses its name service. */
    public boolean needNames() {
        return needNames;
    }

    public Verdict judge(Party from, Party to, Names names) {
        for (Rule rule : rules) {
            if (rule.from().covers(from, names) && rule.to().covers(to, names)) {
                return new Verdict(to, Optional.of(rule));
            }
        }
        return new Verdict(to, Optional.empty());
    }
}
