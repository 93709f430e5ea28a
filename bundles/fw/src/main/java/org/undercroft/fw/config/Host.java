package org.undercroft.fw.config;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.support.Addresses;

/** An IPv4 address or a host name, as written. */
record Host(String text, Place place) {
    /** Reads words joined by dots. Two words with no dot between them are a host and what follows it. */
    static Host read(Lexer in, String what) {
        Place place = in.peek().place();
        if (in.at('[')) {
            throw place.error("IPv6 addresses are not supported");
        }
        StringBuilder text = new StringBuilder(in.word(what).text());
        while (in.skip('.')) {
            text.append('.').append(in.atWord() ? in.word(what).text() : "");
        }
        Host host = new Host(text.toString(), place);
        if (host.literal().isEmpty() && !Addresses.isHostName(host.text())) {
            throw place.error("expected an IPv4 address or a host name, found '%.60s'".formatted(text));
        }
        return host;
    }

    /** A name is left unresolved. */
    InetSocketAddress withPort(int port) {
        return literal()
                .map(address -> new InetSocketAddress(address, port))
                .orElseGet(() -> InetSocketAddress.createUnresolved(text, port));
    }

    /** The host's first IPv4 address. For a name, this blocks. */
    InetAddress resolve() {
        try {
            return Stream.of(InetAddress.getAllByName(text))
                    .filter(Inet4Address.class::isInstance)
                    .findFirst()
                    .orElseThrow(UnknownHostException::new);
        } catch (UnknownHostException _) {
            throw place.error("cannot find an IPv4 address for '" + text + "'");
        }
    }

    private Optional<InetAddress> literal() {
        return Addresses.literal(text).filter(Inet4Address.class::isInstance);
    }
}
