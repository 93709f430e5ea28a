package org.undercroft.tripe.admin;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.api.tripe.AdminFailure;

/** An address family, named as in the admin protocol. */
enum Family {
    ANY,
    INET,
    INET6;

    static Optional<Family> named(String word) {
        return Stream.of(values())
                .filter(family -> family.name().equalsIgnoreCase(word))
                .findAny();
    }

    static Family require(String word) {
        return named(word)
                .orElseThrow(() ->
                        new AdminFailure("'" + word + "' is not ANY, INET or INET6", "unknown-address-family", word));
    }

    static Family of(InetAddress address) {
        return address instanceof Inet6Address ? INET6 : INET;
    }

    boolean includes(InetAddress address) {
        return this == ANY || this == of(address);
    }

    /** The address of the server's socket for this family. */
    InetSocketAddress socketIn(Host host) {
        return host.addresses().stream()
                .filter(bound -> includes(bound.getAddress()))
                .findFirst()
                .orElseThrow(() -> new AdminFailure(
                        "the server is not listening on " + (this == INET6 ? "IPv6" : "IPv4"),
                        "disabled-address-family",
                        name()));
    }
}
