package org.undercroft.socks.rules;

import java.util.List;

/** The methods that a client may choose from, and their codes, best first. */
public record Offer(List<Check> checks, List<Integer> codes) {
    public static Offer of(List<Check> checks) {
        return new Offer(
                checks,
                checks.stream()
                        .flatMap(check -> check.codes().stream())
                        .distinct()
                        .toList());
    }

    /** Whether a client that chose {@code code} has taken up the method of {@code check}. */
    public boolean leadsTo(Check check, int code) {
        for (Check offered : checks) {
            if (offered.method().equals(check.method())) {
                return check.worksWith(code);
            }
        }
        return false;
    }
}
