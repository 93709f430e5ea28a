package org.undercroft.fw.socket;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A target's addresses. Those of a name are kept for as long as DNS allows. Thread-safe. */
final class Destination {
    /** Also how long a failure is remembered. */
    private static final Duration SHORTEST = Duration.ofSeconds(1);

    private static final Duration LONGEST = Duration.ofDays(1);

    private record Answer(List<InetSocketAddress> addresses, long expiry) {}

    private final InetSocketAddress written;
    private volatile Answer answer;

    Destination(InetSocketAddress written) {
        this.written = written;
        this.answer = new Answer(written.isUnresolved() ? List.of() : List.of(written), System.nanoTime());
    }

    /** The addresses if they are known without asking, which for a name that does not resolve are none. */
    @Nullable
    List<InetSocketAddress> known() {
        Answer latest = answer;
        return !written.isUnresolved() || System.nanoTime() - latest.expiry() < 0 ? latest.addresses() : null;
    }

    /** Blocks. Callers who come together share one lookup. */
    synchronized List<InetSocketAddress> lookUp() {
        List<InetSocketAddress> known = known();
        if (known != null) {
            return known;
        }
        String host = written.getHostString();
        List<InetAddress> found = SystemResolver.addressesOf(host);
        Duration lifetime = found.isEmpty() ? SHORTEST : SystemResolver.lifetime(host, found.getFirst());
        answer = new Answer(
                found.stream()
                        .map(address -> new InetSocketAddress(address, written.getPort()))
                        .toList(),
                System.nanoTime() + Math.clamp(lifetime.toNanos(), SHORTEST.toNanos(), LONGEST.toNanos()));
        return answer.addresses();
    }
}
