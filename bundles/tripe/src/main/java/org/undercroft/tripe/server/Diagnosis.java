package org.undercroft.tripe.server;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.undercroft.api.tunnel.Link;
import org.undercroft.support.Problems;
import org.undercroft.tripe.core.Addresses;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.exchange.KeyExchange;
import org.undercroft.tripe.exchange.Trouble;
import org.undercroft.tripe.keys.KeyPair;

/**
 * Why a link is down, or that it is up.
 *
 * @param code one word for programs
 * @param explanation the cause and the remedy, for people
 */
public record Diagnosis(String code, String explanation) {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final int TRIES = 3;
    private static final int LARGEST_PROBE = 65_000;

    public static final String HEALTHY = "ok";

    /** Looks at the peer's state and pings it, and then tells {@code listener} once. */
    public static void examine(Peer peer, Context context, Consumer<Diagnosis> listener) {
        probe(peer, Pings.USUAL_SIZE, TRIES, result -> {
            if (result instanceof Pings.Result.Answered(Duration roundTrip)) {
                examineMtu(peer, () -> working(peer, context, roundTrip), listener);
            } else {
                listener.accept(ofSilence(peer, context));
            }
        });
    }

    /** The likeliest reason that a peer has no keys, or does not answer under them. */
    public static Diagnosis ofSilence(Peer peer, Context context) {
        return expiry(peer, context).or(() -> disagreement(peer)).orElseGet(() -> absence(peer));
    }

    private static Diagnosis working(Peer peer, Context context, Duration roundTrip) {
        return expiry(peer, context)
                .or(() -> disagreement(peer).filter(_ -> peer.troubles().contains(Trouble.KEYS)))
                .map(fault -> new Diagnosis(
                        fault.code, "the link works only until its present keys run out, because " + fault.explanation))
                .orElse(new Diagnosis(
                        HEALTHY,
                        String.format(
                                Locale.ROOT,
                                "the link is up: an encrypted ping came back in %.1f ms",
                                (double) roundTrip.toNanos() / 1e6)));
    }

    private static Optional<Diagnosis> expiry(Peer peer, Context context) {
        KeyPair keys = peer.exchange().keys();
        return Stream.of(keys.ours().key(), keys.theirs().key())
                .filter(key -> key.expiredAt(context.calendar().instant()))
                .findFirst()
                .map(key -> new Diagnosis(
                        "key-expired",
                        "key '%s' expired at %s; replace it in both ends' keyrings"
                                .formatted(key.name(), key.expiry())));
    }

    private static Optional<Diagnosis> disagreement(Peer peer) {
        KeyPair keys = peer.exchange().keys();
        Set<Trouble> troubles = peer.troubles();
        if (troubles.contains(Trouble.KEYS)) {
            return Optional.of(new Diagnosis(
                    "keys-differ",
                    "the keys differ: one end holds the wrong public key for the other; compare 'key fingerprint' of '%s' and '%s' at both ends"
                            .formatted(
                                    keys.ours().key().name(),
                                    keys.theirs().key().name())));
        }
        if (troubles.contains(Trouble.ALGORITHMS) || troubles.contains(Trouble.WRONG_COOKIE)) {
            Map<String, Object> ours = keys.suite().description();
            return Optional.of(new Diagnosis(
                    "algorithms-differ",
                    "the algorithms seem to differ: its messages do not fit our kx-group=%s hash=%s bulk=%s cipher=%s; compare tripe:algs at both ends"
                            .formatted(
                                    ours.get("kx-group"),
                                    ours.get("hash"),
                                    ours.get("bulk-transform"),
                                    ours.get("cipher"))));
        }
        return Optional.empty();
    }

    private static Diagnosis absence(Peer peer) {
        String where = Addresses.endpoint(peer.address());
        Optional<Duration> quiet = peer.statistics().sinceReceived();
        if (quiet.isEmpty()) {
            String waiting =
                    peer.exchange().corked() ? ", and the peer is corked, so we wait for it to speak first" : "";
            return new Diagnosis(
                    "nothing-received",
                    "nothing has been received from %s%s; check the address, that its server is running and has added us, and that firewalls pass UDP"
                            .formatted(where, waiting));
        }
        if (peer.hasKeys() || quiet.get().compareTo(KeyExchange.VALIDITY) > 0) {
            return new Diagnosis(
                    "no-answer",
                    "%s has stopped answering, and was last heard %d s ago; check the network, and that its server still has us as a peer"
                            .formatted(where, quiet.get().toSeconds()));
        }
        return new Diagnosis(
                "exchange-incomplete",
                "we hear %s, but no key exchange has finished; if this lasts, our packets are not reaching it, or it knows us by another address"
                        .formatted(where));
    }

    /** A path can drop big datagrams without saying so, and only a big ping finds that out. */
    private static void examineMtu(Peer peer, Supplier<Diagnosis> otherwise, Consumer<Diagnosis> listener) {
        int mtu;
        int fits;
        try {
            Link link = peer.link().orElse(null);
            mtu = link == null ? Pings.USUAL_SIZE : link.mtu();
            fits = peer.largestPacket();
        } catch (IOException e) {
            listener.accept(new Diagnosis(
                    "tunnel-error", "the peer answers, but its MTU cannot be read: " + Problems.describe(e)));
            return;
        }
        String remedy = "; lower it with: tripe:ifconfig " + peer.name() + " --mtu ";
        if (mtu > fits) {
            listener.accept(new Diagnosis(
                    "mtu-too-high",
                    "the MTU is too high: %s has %d, but the path has room for %d%s%d"
                            .formatted(peer.interfaceName(), mtu, fits, remedy, fits)));
            return;
        }
        probe(
                peer,
                Math.min(mtu, LARGEST_PROBE),
                TRIES,
                result -> listener.accept(
                        result instanceof Pings.Result.Answered
                                ? otherwise.get()
                                : new Diagnosis(
                                        "mtu-too-high",
                                        "the MTU is too high: small pings come back, but those of %d bytes do not%sN"
                                                .formatted(mtu, remedy))));
    }

    private static void probe(Peer peer, int size, int tries, Consumer<Pings.Result> listener) {
        Optional<Runnable> sent = peer.pings().send(true, size, PATIENCE, result -> {
            if (result == Pings.Result.Lost.TIMEOUT && tries > 1) {
                probe(peer, size, tries - 1, listener);
            } else {
                listener.accept(result);
            }
        });
        if (sent.isEmpty()) {
            listener.accept(Pings.Result.Lost.TIMEOUT);
        }
    }
}
