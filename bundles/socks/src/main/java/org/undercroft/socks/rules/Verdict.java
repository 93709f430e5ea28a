package org.undercroft.socks.rules;

import java.util.Optional;

/**
 * What becomes of something that goes from one party to another.
 *
 * @param rule the first that matched, if any did
 * @param objection why it is blocked whatever the rule says
 */
public record Verdict(Party from, Party to, Optional<Rule> rule, Optional<String> objection) {
    public boolean passes() {
        return objection.isEmpty() && rule.isPresent() && rule.get().passes();
    }

    public Verdict overruled(String reason) {
        return new Verdict(from, to, rule, Optional.of(reason));
    }

    /** The rule of a verdict that {@link #passes}. */
    public Rule passedBy() {
        return rule.orElseThrow();
    }
}
