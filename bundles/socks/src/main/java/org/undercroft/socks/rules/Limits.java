package org.undercroft.socks.rules;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A rule's {@code session.*} keywords.
 *
 * @param inAll for all the rule's sessions together
 * @param perAddress for those from each address
 * @param inheritable whether a client rule's limits go on counting a session whose socks rule has none
 */
public record Limits(Limit inAll, Limit perAddress, boolean inheritable) {
    /** At most {@code sessions} at once, and no more new ones than {@code rate} allows. */
    public record Limit(OptionalInt sessions, Optional<Rate> rate) {}

    /** So many in each period. */
    public record Rate(int count, Duration period) {}
}
