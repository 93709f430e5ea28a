package org.undercroft.socks.rules;

import org.undercroft.api.auth.Decision;

/** What can be found out about whoever is being judged. */
public interface Identity {
    /**
     * What {@code check} makes of them.
     *
     * @param toBlock whether a block rule asks; a name need not be proved to be blocked
     */
    Decision submitTo(Check check, boolean toBlock, Inquiry inquiry);

    boolean isMember(String user, String group, Inquiry inquiry);
}
