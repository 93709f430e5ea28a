package org.undercroft.tripe.exchange;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.pubkey.Group;
import org.undercroft.tripe.bulk.KeyDerivation;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.RateLimit;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.keys.Identity;
import org.undercroft.tripe.keys.KeyPair;
import org.undercroft.tripe.keys.Suite;

/**
 * The mathematics of one exchange: our fresh challenge, the peer's challenges that might pair with it, and the messages
 * that they make. {@link KeyExchange} decides when to use them.
 */
final class Attempt {
    static final int MAX_CHALLENGES = 16;

    private static final String COOKIE = "tripe-cookie";
    private static final String REQUEST = "tripe-switch-request";
    private static final String CONFIRMATION = "tripe-switch-confirm";

    private final KeyPair keys;
    private final Suite suite;
    private final Group group;
    private final Context context;
    private final byte[] scalar;
    private final byte[] element;
    private final byte[] expectedAnswer;
    private final byte[] cookie;
    private final List<Challenge> challenges = new ArrayList<>();
    /** A dropped challenge can come again and give the same keys, which must not then repeat a nonce. */
    private long firstUnusedSequence;

    private @Nullable Challenge committed;

    Attempt(KeyPair keys, Context context) {
        this.keys = keys;
        this.context = context;
        suite = keys.suite();
        group = suite.group();
        scalar = group.randomScalar(context.random());
        element = group.multiplyGenerator(scalar).orElseThrow();
        expectedAnswer = group.multiply(scalar, keys.theirs().element()).orElseThrow();
        cookie = suite.hashOf(COOKIE, element);
    }

    byte[] cookie() {
        return cookie.clone();
    }

    /** Our challenge, as it is sent. */
    byte[] offer() {
        return group.toVariable(element);
    }

    /** The challenge that the peer has proved to be its own. */
    @Nullable
    Challenge committed() {
        return committed;
    }

    boolean hasChallenges() {
        return !challenges.isEmpty();
    }

    boolean holds(Challenge challenge) {
        return challenges.contains(challenge);
    }

    /** Whether {@code offer} is the challenge that this attempt has committed to. */
    boolean isCommittedTo(byte[] offer) {
        return committed != null && Arrays.equals(offer, group.toVariable(committed.element));
    }

    void commit(Challenge challenge) {
        committed = challenge;
        challenges.retainAll(List.of(challenge));
        forgetSecret();
    }

    /** Once the scalar is gone, nothing kept here or in a keyring can recover the keys that it made. */
    void forgetSecret() {
        Wire.wipe(scalar);
    }

    byte[] challengeFor(byte[] offer) throws Rejection {
        return Message.CHALLENGE.with(challengeBody(parse(offer, Message.PRE_CHALLENGE)));
    }

    byte[] replyTo(Challenge theirs) {
        return Message.REPLY.with(challengeBody(theirs.element), theirs.keyset.seal(Message.REPLY, theirs.answer));
    }

    byte[] switchRequest(Challenge theirs) {
        byte[] proof = Wire.join(theirs.answer, suite.hashOf(REQUEST, element, theirs.element));
        return Message.SWITCH_REQUEST.with(cookie, theirs.cookie, theirs.keyset.seal(Message.SWITCH_REQUEST, proof));
    }

    byte[] switchOk(Challenge theirs) {
        return Message.SWITCH_OK.with(
                theirs.keyset.seal(Message.SWITCH_OK, suite.hashOf(CONFIRMATION, element, theirs.element)));
    }

    /**
     * Checks a challenge or reply, and enters its challenge in the table. The cookie is checked first, so that someone
     * who cannot see our messages cannot make us multiply, or use up {@code budget}.
     */
    Challenge accept(Message type, byte[] body, RateLimit budget) throws Rejection {
        int at = Wire.indexOf(body, cookie);
        if (at < 0) {
            throw Rejection.of(Trouble.WRONG_COOKIE, "incorrect", "cookie");
        }
        ByteBuffer in = ByteBuffer.wrap(body);
        byte[] offer = Wire.take(in, at);
        byte[] checkValue = Wire.take(in.position(at + cookie.length), group.scalarSize());
        if (type == Message.CHALLENGE && in.hasRemaining()) {
            throw Rejection.invalid(type);
        }
        Challenge theirs = challenges.stream()
                .filter(known -> Arrays.equals(offer, group.toVariable(known.element)))
                .findAny()
                .orElse(null);
        if (theirs == null) {
            if (committed != null) {
                throw Rejection.unexpected(type);
            }
            if (!budget.allows()) {
                throw Rejection.rateLimited();
            }
            theirs = enter(parse(offer, type), checkValue);
        } else if (!MessageDigest.isEqual(checkValue, theirs.checkValue)) {
            throw badCheckValue();
        }
        if (type == Message.REPLY) {
            expect(open(theirs, type, Wire.takeRest(in)), expectedAnswer, type, "response");
        }
        return theirs;
    }

    /** Whether a switch request is addressed to this attempt. */
    boolean isNamedIn(byte[] switchRequest) {
        int size = cookie.length;
        return switchRequest.length >= 2 * size && Arrays.equals(switchRequest, size, 2 * size, cookie, 0, size);
    }

    Challenge acceptSwitchRequest(byte[] body) throws Rejection {
        Message type = Message.SWITCH_REQUEST;
        ByteBuffer in = ByteBuffer.wrap(body);
        byte[] theirCookie = Wire.take(in, cookie.length);
        Challenge theirs = challenges.stream()
                .filter(known -> Arrays.equals(known.cookie, theirCookie))
                .findAny()
                .orElseThrow(() -> Rejection.of(Trouble.STRAY, "incorrect", type.label()));
        ByteBuffer proof = ByteBuffer.wrap(open(theirs, type, Wire.takeRest(in.position(2 * cookie.length))));
        expect(Wire.take(proof, expectedAnswer.length), expectedAnswer, type, "response");
        expect(Wire.takeRest(proof), suite.hashOf(REQUEST, theirs.element, element), type, type.label());
        return theirs;
    }

    void acceptSwitchOk(Challenge theirs, byte[] body) throws Rejection {
        Message type = Message.SWITCH_OK;
        expect(open(theirs, type, body), suite.hashOf(CONFIRMATION, theirs.element, element), type, type.label());
    }

    private byte[] challengeBody(byte[] theirs) {
        byte[] checkValue = mask(scalar, keys.ours(), theirs, element, expectedAnswer);
        return Wire.join(offer(), suite.hashOf(COOKIE, theirs), checkValue);
    }

    /** Answers only a challenger who shows that it knows the answer already, so that answering reveals nothing. */
    private Challenge enter(byte[] theirs, byte[] checkValue) throws Rejection {
        byte[] answer = keys.ours().multiply(theirs).orElseThrow(Attempt::badCheckValue);
        byte[] theirScalar = mask(checkValue, keys.theirs(), element, theirs, answer);
        boolean honest = group.multiplyGenerator(theirScalar)
                .filter(made -> MessageDigest.isEqual(made, theirs))
                .isPresent();
        Wire.wipe(theirScalar);
        if (!honest) {
            throw badCheckValue();
        }
        if (challenges.size() == MAX_CHALLENGES) {
            Challenge dropped = challenges.remove(context.random().nextInt(MAX_CHALLENGES));
            firstUnusedSequence = Math.max(firstUnusedSequence, dropped.keyset.nextSequence());
        }
        Challenge challenge =
                new Challenge(theirs, suite.hashOf(COOKIE, theirs), checkValue, answer, keysetWith(theirs));
        challenges.add(challenge);
        return challenge;
    }

    private Keyset keysetWith(byte[] theirs) throws Rejection {
        byte[] shared = group.multiply(scalar, theirs).orElseThrow(Attempt::badCheckValue);
        byte[] secret = suite.hashForm(shared);
        byte[] us = suite.hashForm(element);
        byte[] them = suite.hashForm(theirs);
        try {
            return new Keyset(
                    suite.bulk(),
                    new KeyDerivation(suite.hash(), "tripe-", us, them, secret),
                    new KeyDerivation(suite.hash(), "tripe-", them, us, secret),
                    firstUnusedSequence,
                    context);
        } finally {
            Wire.wipe(secret);
            Wire.wipe(shared);
        }
    }

    /** Masks or unmasks the scalar behind the sender's challenge. */
    private byte[] mask(byte[] value, Identity sender, byte[] receivers, byte[] senders, byte[] answer) {
        byte[] key = suite.hashOf("tripe-expected-reply", sender.element(), receivers, senders, answer);
        byte[] masked = new byte[value.length];
        Cipher.Keyed mgf = suite.mgf().keyed(key);
        if (sender.equals(keys.ours())) {
            mgf.encrypt(value, 0, value.length, masked, 0);
        } else {
            mgf.decrypt(value, 0, value.length, masked, 0);
        }
        Wire.wipe(key);
        return masked;
    }

    private byte[] parse(byte[] offer, Message type) throws Rejection {
        ByteBuffer in = ByteBuffer.wrap(offer);
        byte[] theirs =
                group.readVariable(in).filter(_ -> !in.hasRemaining()).orElseThrow(() -> Rejection.invalid(type));
        if (Arrays.equals(theirs, element)) {
            // Our own challenge, reflected, would give both directions the same keys.
            throw Rejection.of(Trouble.STRAY, "reflected", type.label());
        }
        return theirs;
    }

    private byte[] open(Challenge theirs, Message type, byte[] sealed) throws Rejection {
        byte[] plain = new byte[sealed.length];
        int length = theirs.keyset.open(
                type, sealed, 0, sealed.length, plain, 0, context.timers().now());
        if (length == Keyset.FORGED) {
            throw Rejection.of(Trouble.ALGORITHMS, "decrypt-failed", type.label());
        }
        if (length < 0) {
            context.events().complain(Keyset.replayWarning(length));
            throw Rejection.of(Trouble.STRAY);
        }
        return Arrays.copyOf(plain, length);
    }

    private static void expect(byte[] actual, byte[] expected, Message type, String what) throws Rejection {
        if (actual.length != expected.length) {
            throw Rejection.invalid(type);
        }
        if (!MessageDigest.isEqual(actual, expected)) {
            throw Rejection.of(Trouble.KEYS, "incorrect", what);
        }
    }

    private static Rejection badCheckValue() {
        return Rejection.of(Trouble.KEYS, "bad-expected-reply-log");
    }
}
