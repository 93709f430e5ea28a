package org.undercroft.socks.session;

import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.log.Journal;
import org.undercroft.socks.policy.Judge;
import org.undercroft.socks.rules.Terms;

/**
 * What the sessions under one configuration share.
 *
 * @param terms the configuration's, with what the command line adds
 */
public record Context(Judge judge, Terms terms, Detail detail, Journal journal, Throttles throttles, Figures figures) {
    /** The owner of the sessions in the network's listings. */
    public static final String OWNER = "socks";

    /** How much is logged about clients. */
    public enum Detail {
        NOTHING,
        WHAT_RULES_ASK,
        EVERY_VERDICT
    }

    Configuration configuration() {
        return judge.configuration();
    }
}
