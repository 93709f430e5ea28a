package org.undercroft.tripe.exchange;

/** What a rejected key-exchange message suggests about its sender. It is evidence, not proof: anyone can forge one. */
public enum Trouble {
    /** Late, repeated or out of turn, as happens on any network. */
    STRAY,
    /** It does not quote our cookie. Once, it is stale; every time, the sender hashes differently. */
    WRONG_COOKIE,
    /** It has the wrong shape or does not decrypt. */
    ALGORITHMS,
    /** It has the right shape, but was made with or for another key. */
    KEYS
}
