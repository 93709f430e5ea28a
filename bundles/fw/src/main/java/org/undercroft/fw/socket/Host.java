package org.undercroft.fw.socket;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.undercroft.api.forward.Words;
import org.undercroft.support.Addresses;

/** An address or a host name, as written. */
record Host(String text, Optional<InetAddress> literal) {
    /** Where it is bound, it stands in for the system's resolver, so that a test can read any text and ask nobody. */
    static final ScopedValue<Function<String, List<InetAddress>>> RESOLVER = ScopedValue.newInstance();

    /** Reads words joined by dots, or an IPv6 address in brackets. Two words with no dot between are not one host. */
    static Host read(Words in, String what) {
        if (in.skip('[')) {
            InetAddress address = in.value("an IPv6 address", ":.", Addresses::literal);
            if (!in.skip(']')) {
                throw in.expected("']'");
            }
            return of(address);
        }
        int start = in.position();
        StringBuilder text = new StringBuilder(in.word(what, ""));
        while (in.skip('.')) {
            text.append('.').append(in.atWord() ? in.word(what, "") : "");
        }
        Host host = new Host(text.toString(), Addresses.literal(text.toString()));
        if (host.literal().isEmpty() && !Addresses.isHostName(host.text())) {
            throw in.error(
                    start,
                    "expected an IPv4 address or a host name, or an IPv6 address in brackets, found '%.60s'"
                            .formatted(text));
        }
        return host;
    }

    /** Where no port can follow, an IPv6 address needs no brackets. */
    static Host readAlone(Words in, String what) {
        int start = in.position();
        if (!in.at('[') && in.word(what, ":.").contains(":")) {
            in.rewind(start);
            return of(in.value(what, ":.", Addresses::literal));
        }
        in.rewind(start);
        return read(in, what);
    }

    /** The addresses of this host, which was read at {@code position}; IPv4 ones first. For a name, this blocks. */
    List<InetAddress> resolve(Words in, int position) {
        List<InetAddress> addresses = literal.map(List::of)
                .orElseGet(() -> RESOLVER.orElse(SystemResolver::addressesOf).apply(text));
        if (addresses.isEmpty()) {
            throw in.error(position, "cannot find an address for '" + text + "'");
        }
        return addresses;
    }

    /** A name is left unresolved. */
    InetSocketAddress withPort(int port) {
        return literal.map(address -> new InetSocketAddress(address, port))
                .orElseGet(() -> InetSocketAddress.createUnresolved(text, port));
    }

    private static Host of(InetAddress address) {
        return new Host(address.getHostAddress(), Optional.of(address));
    }
}
