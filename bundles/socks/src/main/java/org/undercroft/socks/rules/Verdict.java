package org.undercroft.socks.rules;

import java.util.Optional;

/** What the rules say about a connection to {@code to}, and the {@code rule} that said it, if any matched. */
public record Verdict(Party to, Optional<Rule> rule) {
    public boolean passes() {
        return rule.filter(Rule::passes).isPresent();
    }
}
