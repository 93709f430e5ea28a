package org.undercroft.tripe.core;

/** The subjects that can be traced. No trace holds a secret, or any part of a tunnelled packet. */
public enum Trace {
    TUNNEL('t', "tunnel events"),
    PEER('r', "peer events"),
    ADMIN('a', "admin commands"),
    KEYSET('s', "keyset lifetimes"),
    EXCHANGE('x', "key exchange"),
    KEYS('m', "key management"),
    CHALLENGE('l', "challenge tokens"),
    PACKET('p', "the type and size of each datagram"),
    CRYPTO('c', "the public values of each exchange");

    private final char letter;
    private final String description;

    Trace(char letter, String description) {
        this.letter = letter;
        this.description = description;
    }

    public char letter() {
        return letter;
    }

    public String description() {
        return description;
    }
}
