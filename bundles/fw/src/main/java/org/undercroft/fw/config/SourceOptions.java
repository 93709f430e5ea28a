package org.undercroft.fw.config;

import java.net.InetAddress;

/**
 * How a source listens.
 *
 * @param address an IPv4 address
 * @param limit the most connections at once
 */
public record SourceOptions(InetAddress address, int limit) {
    static final InetAddress ANY = InetAddress.ofLiteral("0.0.0.0");

    /** Existing configurations rely on these: widening either would expose more than their authors chose to. */
    public static final SourceOptions DEFAULTS = new SourceOptions(ANY, 256);
}
