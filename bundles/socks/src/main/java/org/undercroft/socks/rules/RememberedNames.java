package org.undercroft.socks.rules;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.undercroft.api.net.Names;

/** Asks each question once, so that all the rules judge one request on the same answers. */
public final class RememberedNames implements Names {
    private final Names source;
    private final Map<String, List<InetAddress>> addresses = new HashMap<>();
    private final Map<InetAddress, Optional<String>> names = new HashMap<>();

    public RememberedNames(Names source) {
        this.source = source;
    }

    @Override
    public List<InetAddress> addressesOf(String host) {
        return addresses.computeIfAbsent(host.toLowerCase(Locale.ROOT), source::addressesOf);
    }

    @Override
    public Optional<String> nameOf(InetAddress address) {
        return names.computeIfAbsent(address, source::nameOf);
    }
}
