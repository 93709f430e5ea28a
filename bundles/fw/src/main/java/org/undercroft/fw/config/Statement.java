package org.undercroft.fw.config;

import java.net.InetSocketAddress;

/**
 * One {@code from ... to ...}.
 *
 * @param target unresolved, if it was given by name
 */
public record Statement(Place place, InetSocketAddress source, int limit, InetSocketAddress target) {}
