package org.undercroft.tripe.bulk;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.core.ReplayWindow;
import org.undercroft.tripe.core.Wire;

/** The keys that one exchange agreed, with the counters that keep their use safe. */
public final class Keyset {
    public static final Duration LIFETIME = Duration.ofMinutes(60);

    /** What {@link #open} returns for a message that is not authentic under these keys. */
    public static final int FORGED = -1;
    /** What {@link #open} returns for an authentic message from before the replay window. */
    public static final int OLD = -2;
    /** What {@link #open} returns for an authentic message that has been seen. */
    public static final int DUPLICATED = -3;

    private static final long SEQUENCE_LIMIT = 0xffff_ffffL;

    private final Map<String, byte[]> inboundKeys = new HashMap<>();
    private final Map<String, byte[]> outboundKeys = new HashMap<>();
    private final ReplayWindow window = new ReplayWindow();
    private final long expiry;
    private Transform transform;
    private Transform.Keyed inbound;
    private Transform.Keyed outbound;
    private long sequence;
    private long bytesSealed;
    private boolean active;

    public Keyset(Transform transform, KeyDerivation in, KeyDerivation out, long firstSequence, Context context) {
        this.transform = transform;
        inbound = transform.keyed(in.keptIn(inboundKeys), context.random());
        outbound = transform.keyed(out.keptIn(outboundKeys), context.random());
        sequence = firstSequence;
        expiry = context.timers().now() + LIFETIME.toNanos();
    }

    /** Carries on from {@link #save}, after which the saved keyset must not have been used. */
    Keyset(Parcel saved, Transform transform, SecureRandom random) {
        copyKeys(saved.part("inbound"), inboundKeys);
        copyKeys(saved.part("outbound"), outboundKeys);
        window.restore(saved.part("window"));
        expiry = saved.number("expiry");
        sequence = saved.number("sequence");
        bytesSealed = saved.number("bytes-sealed");
        active = saved.flag("active");
        reimplement(transform, random);
    }

    Parcel save() {
        return new Parcel()
                .with("inbound", copyOf(inboundKeys))
                .with("outbound", copyOf(outboundKeys))
                .with("window", window.save())
                .with("expiry", expiry)
                .with("sequence", sequence)
                .with("bytes-sealed", bytesSealed)
                .with("active", active);
    }

    /** Makes any keyset that is restored from {@code saved} hereafter an expired one. */
    public static void spend(Parcel saved) {
        saved.with("expiry", Long.MIN_VALUE);
    }

    boolean suits(Transform other) {
        return transform.description().equals(other.description());
    }

    /** Goes on with the same keys and counters, in another implementation of the same algorithms. */
    void reimplement(Transform other, SecureRandom random) {
        inbound = other.keyed(KeyDerivation.recalledFrom(inboundKeys), random);
        outbound = other.keyed(KeyDerivation.recalledFrom(outboundKeys), random);
        transform = other;
    }

    /** Records that the peer is known to hold these keys, so that traffic may be sent under them. */
    public void activate() {
        active = true;
    }

    public long nextSequence() {
        return sequence;
    }

    boolean expiredAt(long now) {
        return now >= expiry;
    }

    /** Whether traffic of this length may be sent now. */
    boolean canSend(int length, long now) {
        return active && !expiredAt(now) && withinLimits(length);
    }

    /** Whether half of a limit is used up, so that it is time to agree new keys. */
    public boolean worn() {
        return bytesSealed >= transform.dataLimit() / 2 || sequence >= SEQUENCE_LIMIT / 2;
    }

    /** Returns the length of the ciphertext. {@code out} needs {@link Transform#SLACK} as well. */
    public int seal(Message type, byte[] in, int offset, int length, byte[] out, int outOffset) {
        if (sequence >= SEQUENCE_LIMIT) {
            throw new IllegalStateException("the keyset has no nonces left");
        }
        bytesSealed += length;
        outbound.seal(type, (int) sequence++, in, offset, length, out, outOffset);
        return length + transform.overhead();
    }

    public byte[] seal(Message type, byte[] plain) {
        byte[] out = new byte[plain.length + transform.overhead() + Transform.SLACK];
        return Arrays.copyOf(out, seal(type, plain, 0, plain.length, out, 0));
    }

    /** Returns the length of the plaintext, or one of the negative constants. {@code out} needs {@code length} bytes. */
    public int open(Message type, byte[] in, int offset, int length, byte[] out, int outOffset, long now) {
        if (length < transform.overhead()
                || expiredAt(now)
                || !inbound.open(type, in, offset, length, out, outOffset)) {
            return FORGED;
        }
        return switch (window.accept(Wire.getU32(in, offset + transform.tagSize()))) {
            case FRESH -> length - transform.overhead();
            case OLD -> OLD;
            case DUPLICATED -> DUPLICATED;
        };
    }

    /** The tokens of the warning for {@link #OLD} or {@link #DUPLICATED}. */
    public static List<String> replayWarning(int result) {
        return List.of(
                "SYMM", "replay", (result == OLD ? ReplayWindow.Verdict.OLD : ReplayWindow.Verdict.DUPLICATED).label());
    }

    /** Wipes the copies of the keys that are kept for an upgrade. */
    void wipe() {
        inboundKeys.values().forEach(Wire::wipe);
        outboundKeys.values().forEach(Wire::wipe);
    }

    private static Parcel copyOf(Map<String, byte[]> keys) {
        Parcel copy = new Parcel();
        keys.forEach((label, key) -> copy.with(label, key.clone()));
        return copy;
    }

    private static void copyKeys(Parcel saved, Map<String, byte[]> keys) {
        saved.contents().keySet().forEach(label -> keys.put(label, saved.bytes(label)));
    }

    private boolean withinLimits(int length) {
        // The last quarter of the numbers is held back, so that a late key-exchange message can be answered.
        return bytesSealed + length <= transform.dataLimit() && sequence < SEQUENCE_LIMIT / 4 * 3;
    }
}
