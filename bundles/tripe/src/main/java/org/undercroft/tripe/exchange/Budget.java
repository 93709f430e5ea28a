package org.undercroft.tripe.exchange;

import org.undercroft.api.pubkey.Group;
import org.undercroft.tripe.core.RateLimit;
import org.undercroft.tripe.core.Timers;

/**
 * The work that one peer's unauthenticated messages may cause. The two limits are separate, so that a flood of
 * pre-challenges, which anyone can send, leaves room for challenges, which must quote our cookie.
 */
record Budget(RateLimit preChallenges, RateLimit challenges) {
    private static final int COSTLY_PER_SECOND = 20;
    private static final int COSTLY_AT_ONCE = 100;
    private static final int CHEAP_PER_SECOND = 10_000;
    /** Elements up to this size are cheap to validate, which is all the arithmetic that a pre-challenge needs. */
    private static final int SMALL_ELEMENT = 160;

    static Budget of(Group group, Timers timers) {
        RateLimit preChallenges = group.elementSize() <= SMALL_ELEMENT
                ? new RateLimit(timers, CHEAP_PER_SECOND, CHEAP_PER_SECOND)
                : new RateLimit(timers, COSTLY_PER_SECOND, COSTLY_AT_ONCE);
        return new Budget(preChallenges, new RateLimit(timers, COSTLY_PER_SECOND, COSTLY_AT_ONCE));
    }
}
