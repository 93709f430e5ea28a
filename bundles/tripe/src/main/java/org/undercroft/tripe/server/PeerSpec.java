package org.undercroft.tripe.server;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tunnel.TunnelDriver;

/**
 * How a peer was asked for.
 *
 * @param publicTag names the peer's key
 * @param privateTag names our key, or is null for the server's main one
 * @param knock the name that we knock with, if we do
 * @param keepalive the longest that we stay silent, or zero for no limit
 */
public record PeerSpec(
        String name,
        InetSocketAddress address,
        TunnelDriver driver,
        String publicTag,
        @Nullable String privateTag,
        @Nullable String knock,
        Duration keepalive,
        Set<Flag> flags) {

    /** A peer's optional behaviours. */
    public enum Flag {
        /** We stay silent until it speaks. */
        CORK,
        /** Authentic traffic from a new address moves it there. */
        MOBILE,
        /** It is removed when it says goodbye. */
        EPHEMERAL
    }

    public boolean mobile() {
        return flags.contains(Flag.MOBILE);
    }

    public boolean ephemeral() {
        return flags.contains(Flag.EPHEMERAL) || mobile() || knock != null;
    }
}
