package org.undercroft.tripe.admin;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.server.Server;

/** A peer's address as a client wrote it: {@code [family] host [port]}. */
record Destination(Family family, String name, int port) {
    private static final Duration RESOLVER_TIMEOUT = Duration.ofSeconds(20);
    private static final int MAX_PORT = 65_535;

    static Destination parse(List<String> words, Host host) {
        Optional<Family> family =
                words.size() == 3 ? Optional.of(Family.require(words.getFirst())) : Family.named(words.getFirst());
        List<String> rest = words.subList(family.isPresent() ? 1 : 0, words.size());
        if (rest.isEmpty() || rest.size() > 2 || rest.getFirst().isEmpty()) {
            throw new AdminFailure("an address is [FAMILY] HOST [PORT]", "bad-addr-syntax", "[FAMILY] HOST [PORT]");
        }
        return new Destination(
                family.orElse(Family.ANY),
                rest.getFirst(),
                rest.size() == 1 ? Server.DEFAULT_PORT : port(rest.getLast(), host));
    }

    /** Completes {@code request} by giving the address to {@code user}. A name is looked up on another thread. */
    void resolve(Request request, Host host, Timers timers, Consumer<InetSocketAddress> user) {
        family.socketIn(host);
        Optional<InetAddress> numeric = literal(name);
        if (numeric.isPresent()) {
            Family.of(numeric.get()).socketIn(host);
            user.accept(choose(List.of(numeric.get()), host));
            return;
        }
        Timers.Timer timeout = timers.timer(() -> request.fail(
                        new AdminFailure("looking up '" + name + "' took too long", "resolver-timeout", name)))
                .set(RESOLVER_TIMEOUT);
        request.defer(timeout::cancel);
        Thread.ofPlatform().daemon().name("tripe-resolver").start(() -> {
            List<InetAddress> found = lookUp();
            host.post(() -> {
                timeout.cancel();
                request.resume(() -> user.accept(choose(found, host)));
            });
        });
    }

    static Optional<InetAddress> literal(String text) {
        try {
            return Optional.of(InetAddress.ofLiteral(text));
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    private List<InetAddress> lookUp() {
        try {
            return List.of(InetAddress.getAllByName(name));
        } catch (UnknownHostException _) {
            return List.of();
        }
    }

    private InetSocketAddress choose(List<InetAddress> candidates, Host host) {
        return candidates.stream()
                .filter(family::includes)
                .filter(candidate -> host.addresses().stream()
                        .anyMatch(bound -> Family.of(candidate).includes(bound.getAddress())))
                .findFirst()
                .map(chosen -> new InetSocketAddress(chosen, port))
                .orElseThrow(
                        () -> new AdminFailure("found no usable address for '" + name + "'", "resolve-error", name));
    }

    private static int port(String word, Host host) {
        if (!word.matches("[0-9]+")) {
            return host.udpPortNamed(word)
                    .orElseThrow(
                            () -> new AdminFailure("there is no port called '" + word + "'", "unknown-port", word));
        }
        int port = word.length() > 5 ? 0 : Integer.parseInt(word);
        if (port < 1 || port > MAX_PORT) {
            throw new AdminFailure("a port is from 1 to " + MAX_PORT + ", not " + word, "invalid-port", word);
        }
        return port;
    }
}
