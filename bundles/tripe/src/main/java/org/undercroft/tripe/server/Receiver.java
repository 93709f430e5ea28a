package org.undercroft.tripe.server;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.RateLimit;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.exchange.Doorkeeper;
import org.undercroft.tripe.exchange.Tokens;

/**
 * Decides what a datagram is and whose, and acts on it. It gets those that a {@link Lane} does not deal with, so it sees
 * an IP packet only if the sender has moved.
 */
public final class Receiver {
    /** Bounds the decryptions spent on finding out whether a stranger is a mobile peer. */
    private static final int TRIALS_PER_SECOND = 5000;

    private final Peers peers;
    private final Doorkeeper doorkeeper;
    private final Tokens greetings;
    private final Packets plain = new Packets();
    private final Consumer<Peer> departed;
    private final Events events;
    private final RateLimit trials;

    Receiver(Peers peers, Doorkeeper doorkeeper, Tokens greetings, Consumer<Peer> departed, Context context) {

        this.peers = peers;
        this.doorkeeper = doorkeeper;
        this.greetings = greetings;

        this.departed = departed;
        events = context.events();
        trials = new RateLimit(context.timers(), TRIALS_PER_SECOND, TRIALS_PER_SECOND);
    }

    /** Handles one datagram, and returns the answer if there is one that belongs to no peer. */
    public Optional<byte[]> receive(byte[] datagram, UdpSocket.Arrival arrival) {
        Peer peer = peers.at(arrival.remote());
        Message type = arrival.length() == 0 ? null : Message.of(datagram[0]).orElse(null);
        if (type == null) {
            rejectType(peer, datagram, arrival);
            return Optional.empty();
        }
        if (events.tracing(Trace.PACKET)) {
            events.trace(Trace.PACKET, "received", type.label(), arrival.length(), "from", arrival.remote());
        }
        if (type.isSealed()) {
            receiveSealed(peer, type, datagram, arrival);
            return Optional.empty();
        }
        byte[] body = Arrays.copyOfRange(datagram, 1, arrival.length());
        switch (type) {
            case TOKEN_REQUEST -> {
                return doorkeeper.answer(body);
            }
            case KNOCK -> doorkeeper.admit(body).ifPresent(knock -> receiveKnock(knock, arrival));
            case GREET -> receiveGreeting(body, arrival);
            default -> receiveClear(peer, type, body, arrival);
        }
        return Optional.empty();
    }

    private void receiveClear(@Nullable Peer peer, Message type, byte[] body, UdpSocket.Arrival arrival) {
        if (peer == null) {
            rejectStranger(arrival);
            return;
        }
        peer.circuit().countReceived(arrival.length());
        switch (type) {
            case NOP -> {}
            case PING -> peer.circuit().transmit(Message.PONG.with(body), arrival.local());
            case PONG -> peer.pings().answered(type, body);
            default -> peer.receiveExchange(type, body, arrival.local());
        }
    }

    private void receiveGreeting(byte[] token, UdpSocket.Arrival arrival) {
        if (greetings.redeem(token, "")) {
            events.note("GREET", Base64.getEncoder().encodeToString(token), arrival.remote());
        }
    }

    private void receiveKnock(Doorkeeper.Knock knock, UdpSocket.Arrival arrival) {
        Peer peer = peers.find(knock.name()).orElse(null);
        if (peer == null) {
            events.note("KNOCK", knock.name(), arrival.remote());
        } else if (!peer.exchange().keys().theirs().hasElement(knock.key().element())) {
            // The knock proves a key, and only the holder of the peer's own key may move it.
            peer.reject("knock-with-wrong-key");
        } else if (peers.move(peer, arrival.remote())) {
            peer.circuit().countReceived(arrival.length());
            peer.circuit().heardOn(arrival.local());
            peer.receiveExchange(Message.PRE_CHALLENGE, Wire.takeRest(knock.offer()), arrival.local());
        }
    }

    private void receiveSealed(@Nullable Peer expected, Message type, byte[] datagram, UdpSocket.Arrival arrival) {
        if (expected != null && open(expected, type, datagram, arrival)) {
            return;
        }
        if (expected == null || expected.spec().mobile()) {
            for (Peer candidate : peers.mobile()) {
                if (!trials.allows()) {
                    break;
                }
                if (!candidate.equals(expected) && open(candidate, type, datagram, arrival)) {
                    return;
                }
            }
        }
        if (expected == null) {
            rejectStranger(arrival);
        } else {
            expected.circuit().rejectForgery(arrival.length());
        }
    }

    /** Returns whether the datagram was sealed by {@code peer}, in which case it has been dealt with. */
    private boolean open(Peer peer, Message type, byte[] datagram, UdpSocket.Arrival arrival) {
        plain.clear();
        int length = peer.circuit().open(type, datagram, arrival.length(), plain);
        if (length >= 0 && peers.move(peer, arrival.remote())) {
            peer.circuit().heardOn(arrival.local());
            deliver(peer, type, length);
        }
        return length != Keyset.FORGED;
    }

    private void deliver(Peer peer, Message type, int length) {
        switch (type) {
            case ENCRYPTED_PING -> peer.circuit().sendSealed(Message.ENCRYPTED_PONG, plain.bytes(), 0, length);
            case ENCRYPTED_PONG -> peer.pings().answered(type, Arrays.copyOf(plain.bytes(), length));
            case BYE -> {
                if (length == 0 && peer.spec().ephemeral()) {
                    events.note("BYE", peer.name());
                    departed.accept(peer);
                }
            }
            default -> {
                peer.circuit().admit(plain, length);
                peer.circuit().writeTunnel(plain);
            }
        }
    }

    private void rejectType(@Nullable Peer peer, byte[] datagram, UdpSocket.Arrival arrival) {
        if (peer == null) {
            rejectStranger(arrival);
            return;
        }
        peer.circuit().countReceived(arrival.length());
        if (arrival.length() == 0) {
            peer.reject("bad-packet", "no-type");
            return;
        }
        String code = "0x" + HexFormat.of().toHexDigits(datagram[0]);
        Optional<Message> category = Message.of((byte) (datagram[0] & Message.CATEGORY_MASK));
        if (category.filter(Message::isKeyExchange).isPresent()) {
            peer.statistics().reject();
            events.complain("KX", peer.name(), "unknown-message", code);
        } else {
            peer.reject("bad-packet", category.isPresent() ? "unknown-type" : "unknown-category", code);
        }
    }

    private void rejectStranger(UdpSocket.Arrival arrival) {
        events.complain("PEER", "-", "unexpected-source", arrival.remote());
    }
}
