package org.undercroft.connect.peers;

import java.util.Locale;

/** The programs that a peer may name. */
public enum Hook {
    IFUP,
    IFUPEXTRA,
    IFDOWN,
    CONNECT,
    DISCONNECT;

    /** Its key in {@code peers.in}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
