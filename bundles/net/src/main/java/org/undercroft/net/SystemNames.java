package org.undercroft.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.undercroft.api.net.Names;
import org.undercroft.support.Addresses;

/** The system's resolver, behind the JDK's short-lived cache. */
enum SystemNames implements Names {
    INSTANCE;

    @Override
    public List<InetAddress> addressesOf(String host) {
        if (host.isEmpty()) {
            return List.of(); // The JDK would answer with the loopback address.
        }
        try {
            Set<InetAddress> addresses = new LinkedHashSet<>();
            for (InetAddress address : InetAddress.getAllByName(host)) {
                addresses.add(InetAddress.getByAddress(address.getAddress())); // This unwraps a mapped address.
            }
            return List.copyOf(addresses);
        } catch (UnknownHostException _) {
            return List.of();
        }
    }

    /** The JDK checks that the name resolves back, and gives the address as text if there is no such name. */
    @Override
    public Optional<String> nameOf(InetAddress address) {
        return Optional.of(address.getCanonicalHostName()).filter(Addresses::isHostName);
    }

    @Override
    public boolean hasName(InetAddress address) {
        return ReverseLookup.succeeds(address);
    }

    @Override
    public Optional<String> userOf(InetSocketAddress local, InetSocketAddress remote, Duration patience) {
        return Ident.ask(local, remote, Ident.PORT, patience);
    }
}
