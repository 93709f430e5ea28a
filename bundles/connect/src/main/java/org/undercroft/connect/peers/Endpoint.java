package org.undercroft.connect.peers;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.support.service.Ini;

/** Where to find a peer: {@code [FAMILY] HOST [PORT]}. The port is a number or a name. */
public record Endpoint(Family family, String host, String port) {
    /** The addresses that will do. */
    public enum Family {
        ANY,
        INET,
        INET6;

        public boolean includes(InetAddress address) {
            return this == ANY || this == of(address);
        }

        public static Family of(InetAddress address) {
            return address instanceof Inet6Address ? INET6 : INET;
        }
    }

    static final int USUAL_PORT = 4070;

    static Optional<Endpoint> parse(String text) {
        Deque<String> words = new ArrayDeque<>(Ini.words(text));
        Optional<Family> family = Stream.of(Family.values())
                .filter(each -> each.name().equalsIgnoreCase(words.peekFirst()))
                .findFirst();
        family.ifPresent(_ -> words.removeFirst());
        if (words.isEmpty() || words.size() > 2) {
            return Optional.empty();
        }
        String host = HostNames.unwrap(words.removeFirst());
        String port = words.isEmpty() ? Integer.toString(USUAL_PORT) : words.getFirst();
        boolean goodPort =
                port.matches("[1-9][0-9]{0,4}") ? Integer.parseInt(port) <= 0xffff : port.matches("[a-zA-Z][\\w-]*");
        return goodPort && HostNames.isHost(host)
                ? Optional.of(new Endpoint(family.orElse(Family.ANY), host, port))
                : Optional.empty();
    }
}
