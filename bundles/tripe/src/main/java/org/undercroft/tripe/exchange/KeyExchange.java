package org.undercroft.tripe.exchange;

import java.nio.BufferUnderflowException;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.keys.KeyPair;

/**
 * Agrees keysets with one peer, again and again. An exchange in which one side speaks first runs like this:
 *
 * <pre>
 *   pre-challenge --&gt;
 *                 &lt;-- challenge
 *           reply --&gt;             the right side commits
 *                 &lt;-- switch-rq   the left side commits, and finishes
 *       switch-ok --&gt;             the right side finishes
 * </pre>
 *
 * <p>A side can receive under the new keys once it commits, and sends under them once it finishes. The finished
 * attempt is kept apart from the pending one, so nothing that a stranger sends can undo it.
 */
public final class KeyExchange {
    /** How long one challenge of ours is offered. */
    public static final Duration VALIDITY = Duration.ofSeconds(20);

    public static final Duration REKEY_AFTER = Duration.ofMinutes(40);

    /** Longer than any honest message, with the largest group. */
    private static final int LONGEST_MESSAGE = 8192;

    /** The peer on whose behalf keys are exchanged. */
    public interface Owner {
        String name();

        void send(byte[] datagram);

        /** Traffic shares the keysets that have been committed. This keeps it off them until the present task ends. */
        void reserveKeysets();

        /** The peer has proved that it holds {@code keyset}, and may send under it. */
        void committed(Keyset keyset);

        void finished(Duration roundTrip);
    }

    /** What a message proved. */
    public enum Result {
        REJECTED,
        /** It was well formed, but anyone could have sent it. */
        ACCEPTED,
        AUTHENTIC
    }

    private final Owner owner;
    private final Context context;
    private final Events events;
    private final @Nullable Knocker knocker;
    private final Backoff backoff;
    private final Timers.Timer retry;
    private final Timers.Timer lapse;
    private final Replies replies;
    private final Set<Trouble> troubles = EnumSet.noneOf(Trouble.class);
    private final Map<Message, Long> lastSent = new EnumMap<>(Message.class);
    private KeyPair keys;
    private Budget budget;
    private @Nullable Attempt pending;
    private @Nullable Attempt finished;
    private boolean corked = true;
    /** Whether we keep retrying until an exchange finishes, as opposed to only answering. */
    private boolean driving;

    /** It starts corked: silent until it is started or spoken to. */
    public KeyExchange(Owner owner, KeyPair keys, @Nullable Knocker knocker, Context context) {
        this.owner = owner;
        this.keys = keys;
        this.knocker = knocker;
        this.context = context;
        events = context.events();
        backoff = new Backoff(context);
        retry = context.timers().timer(this::drive);
        lapse = context.timers().timer(this::abandon);
        budget = Budget.of(keys.suite().group(), context.timers());
        replies = new Replies(context, datagram -> send(datagram, owner::send));
    }

    public KeyPair keys() {
        return keys;
    }

    public boolean corked() {
        return corked;
    }

    /** Whether we are working to finish an exchange. */
    public boolean underWay() {
        return driving;
    }

    /** What has gone wrong since the last exchange finished. */
    public Set<Trouble> troubles() {
        return Set.copyOf(troubles);
    }

    /** Traffic has decrypted, so the earlier messages that did not fit were only strays. */
    public void trafficFlows() {
        troubles.remove(Trouble.WRONG_COOKIE);
        troubles.remove(Trouble.ALGORITHMS);
    }

    /** Starts the first exchange, which raises no notification. */
    public void start() {
        corked = false;
        if (keysAreUsable()) {
            current();
            drive();
        }
    }

    /** Like {@link #start}, for a peer that has keys to be going on with. */
    public void startAfter(Duration delay) {
        corked = false;
        retry.set(delay);
    }

    /** Whether the peer may have committed to an exchange that we have not finished, and so could start no other. */
    public boolean midway() {
        return pending != null && pending.hasChallenges();
    }

    /** Takes the same keys with newer code behind them. Only another exchange lets go of the old code. */
    public void reimplement(KeyPair same) {
        keys = same;
        if (!driving && !corked) {
            retry.set(context.wobble(Duration.ofSeconds(1)));
        }
    }

    /** Starts a new exchange now, whatever is under way. */
    public void force() {
        corked = false;
        abandon();
        backoff.reset();
        drive();
    }

    /** Forgets any unfinished exchange and sends nothing, so that the peer can start a new one at once. */
    public void discardPending() {
        abandon();
    }

    /** Starts an exchange, unless one is under way or none is allowed. */
    public void request() {
        if (!driving && !corked && !keys.expiredAt(context.calendar().instant())) {
            drive();
        }
    }

    /** Uses {@code changed} from now on. Keys already agreed last their time, unless the algorithms are different. */
    public void adopt(KeyPair changed) {
        boolean settled = finished != null
                && !driving
                && !keys.expiredAt(context.calendar().instant())
                && changed.suite().matches(keys.suite());
        keys = changed;
        budget = Budget.of(keys.suite().group(), context.timers());
        troubles.clear();
        abandon();
        if (!settled && !corked) {
            force();
        }
    }

    public void stop() {
        abandon();
        retry.cancel();
        driving = false;
    }

    /** Handles a message from the peer's address. Immediate answers go to {@code back}. */
    public Result receive(Message type, byte[] body, Consumer<byte[]> back) {
        events.trace(Trace.EXCHANGE, "received", type.label(), "from", owner.name());
        if (!keysAreUsable()) {
            return Result.REJECTED;
        }
        if (corked) {
            corked = false;
            events.note("KXSTART", owner.name());
            current();
            keepDriving();
        }
        try {
            if (body.length > LONGEST_MESSAGE) {
                throw Rejection.invalid(type);
            }
            owner.reserveKeysets();
            Result result = dispatch(type, body, datagram -> send(datagram, back));
            backoff.reset();
            return result;
        } catch (BufferUnderflowException _) {
            return reject(Rejection.invalid(type));
        } catch (Rejection rejection) {
            return reject(rejection);
        }
    }

    private Result dispatch(Message type, byte[] body, Consumer<byte[]> back) throws Rejection {
        switch (type) {
            case PRE_CHALLENGE -> onPreChallenge(body, back);
            case TOKEN -> onToken(body, back);
            case CHALLENGE -> onChallenge(body, back);
            case REPLY -> onReply(body, back);
            case SWITCH_REQUEST -> onSwitchRequest(body, back);
            case SWITCH_OK -> onSwitchOk(body);
            default -> throw Rejection.unexpected(type);
        }
        return type == Message.PRE_CHALLENGE || type == Message.TOKEN || type == Message.CHALLENGE
                ? Result.ACCEPTED
                : Result.AUTHENTIC;
    }

    private void onPreChallenge(byte[] offer, Consumer<byte[]> back) throws Rejection {
        if ((pending != null && pending.committed() != null) || (finished != null && finished.isCommittedTo(offer))) {
            throw Rejection.unexpected(Message.PRE_CHALLENGE);
        }
        if (!budget.preChallenges().allows()) {
            throw Rejection.rateLimited();
        }
        back.accept(current().challengeFor(offer));
    }

    private void onToken(byte[] body, Consumer<byte[]> back) throws Rejection {
        if (knocker == null || pending == null || pending.committed() != null) {
            throw Rejection.unexpected(Message.TOKEN);
        }
        back.accept(knocker.knock(keys, body, pending.offer()));
    }

    private void onChallenge(byte[] body, Consumer<byte[]> back) throws Rejection {
        Attempt attempt = addressed(Message.CHALLENGE, body);
        if (attempt.committed() != null) {
            throw Rejection.unexpected(Message.CHALLENGE);
        }
        Challenge theirs = attempt.accept(Message.CHALLENGE, body, budget.challenges());
        replies.send(attempt, theirs, back);
        keepDriving();
    }

    private void onReply(byte[] body, Consumer<byte[]> back) throws Rejection {
        Attempt attempt = addressed(Message.REPLY, body);
        Challenge theirs = attempt.accept(Message.REPLY, body, budget.challenges());
        commit(attempt, theirs);
        back.accept(attempt.switchRequest(theirs));
        driving = true;
        retry.set(backoff.next());
    }

    private void onSwitchRequest(byte[] body, Consumer<byte[]> back) throws Rejection {
        if (pending != null && pending.isNamedIn(body)) {
            Attempt attempt = pending;
            Challenge theirs = attempt.acceptSwitchRequest(body);
            commit(attempt, theirs);
            back.accept(attempt.switchOk(theirs));
            finish(attempt, theirs, Message.REPLY);
        } else if (finished != null && finished.isNamedIn(body)) {
            back.accept(finished.switchOk(finished.acceptSwitchRequest(body)));
        } else {
            throw Rejection.of(Trouble.STRAY, "incorrect", Message.SWITCH_REQUEST.label());
        }
    }

    private void onSwitchOk(byte[] body) throws Rejection {
        boolean awaited = pending != null && pending.committed() != null;
        Attempt attempt = awaited ? pending : finished;
        Challenge theirs = attempt == null ? null : attempt.committed();
        if (attempt == null || theirs == null) {
            throw Rejection.unexpected(Message.SWITCH_OK);
        }
        attempt.acceptSwitchOk(theirs, body);
        if (awaited) {
            finish(attempt, theirs, Message.SWITCH_REQUEST);
        }
    }

    /** The attempt that a challenge or reply should be checked against. */
    private Attempt addressed(Message type, byte[] body) throws Rejection {
        if (finished != null && Wire.indexOf(body, finished.cookie()) >= 0) {
            throw Rejection.unexpected(type);
        }
        if (pending == null) {
            throw Rejection.of(Trouble.WRONG_COOKIE, "incorrect", "cookie");
        }
        return pending;
    }

    private void commit(Attempt attempt, Challenge theirs) {
        if (attempt.committed() == null) {
            attempt.commit(theirs);
            replies.stop();
            owner.committed(theirs.keyset);
        }
    }

    /** {@code answered} is the message of ours that the peer has just answered. */
    private void finish(Attempt attempt, Challenge theirs, Message answered) {
        theirs.keyset.activate();
        stop();
        finished = attempt;
        troubles.clear();
        backoff.reset();
        retry.set(context.wobble(REKEY_AFTER));
        owner.finished(context.timers()
                .since(lastSent.getOrDefault(answered, context.timers().now())));
        events.note("KXDONE", owner.name());
    }

    /** Sends whatever moves the exchange on, and arranges to do so again. */
    private void drive() {
        if (!keysAreUsable()) {
            return;
        }
        if (pending == null) {
            events.note("KXSTART", owner.name());
        }
        Attempt attempt = current();
        Challenge theirs = attempt.committed();
        if (theirs != null) {
            owner.reserveKeysets();
        }
        byte[] opening = theirs != null
                ? attempt.switchRequest(theirs)
                : knocker != null ? knocker.request(keys) : Message.PRE_CHALLENGE.with(attempt.offer());
        driving = true;
        retry.set(backoff.next());
        send(opening, owner::send);
    }

    private void keepDriving() {
        if (!driving) {
            driving = true;
            retry.set(backoff.next());
        }
    }

    private Attempt current() {
        if (pending == null) {
            pending = new Attempt(keys, context);
            lapse.set(VALIDITY);
            events.trace(
                    Trace.CRYPTO,
                    "challenge for",
                    owner.name(),
                    "is",
                    HexFormat.of().formatHex(pending.offer()));
        }
        return pending;
    }

    private void abandon() {
        if (pending != null) {
            pending.forgetSecret();
            pending = null;
        }
        replies.stop();
        lapse.cancel();
    }

    private boolean keysAreUsable() {
        Instant now = context.calendar().instant();
        if (keys.ours().key().expiredAt(now)) {
            events.complain("KX", owner.name(), "private-key-expired");
        }
        if (keys.theirs().key().expiredAt(now)) {
            events.complain("KX", owner.name(), "public-key-expired");
        }
        if (keys.expiredAt(now)) {
            stop();
        }
        return !keys.expiredAt(now);
    }

    private void send(byte[] datagram, Consumer<byte[]> route) {
        Message type = Message.of(datagram[0]).orElseThrow();
        events.trace(Trace.EXCHANGE, "sending", type.label(), "to", owner.name());
        lastSent.put(type, context.timers().now());
        route.accept(datagram);
    }

    private Result reject(Rejection rejection) {
        troubles.add(rejection.trouble());
        if (!rejection.tokens().isEmpty()) {
            events.complain("KX", owner.name(), rejection.tokens());
        }
        return Result.REJECTED;
    }
}
