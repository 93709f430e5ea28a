package org.undercroft.tripe.bulk;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Parcel;

/** One peer's live keysets. Older ones are kept for packets in flight, so that changing keys loses none. */
public final class Keysets {
    /** Bounds the work that one forged packet can cause. */
    private static final int MOST = 4;

    private final List<Keyset> newestFirst = new ArrayList<>();

    /** Accepts traffic under {@code keyset} from now on. */
    public void add(Keyset keyset, long now) {
        newestFirst.addFirst(keyset);
        if (newestFirst.size() > MOST) {
            // Exchanges that never finish must not push out the keys in use.
            boolean oldestInUse = newestFirst.getLast().equals(forSending(0, now));
            newestFirst.remove(oldestInUse ? MOST - 1 : MOST).wipe();
        }
    }

    /** The newest keyset that can send so many bytes. */
    public @Nullable Keyset forSending(int length, long now) {
        for (int i = 0; i < newestFirst.size(); i++) {
            if (newestFirst.get(i).canSend(length, now)) {
                return newestFirst.get(i);
            }
        }
        return null;
    }

    /** Like {@link Keyset#open}, under whichever keyset fits. The peer evidently holds that one, so it is activated. */
    public int open(Message type, byte[] in, int offset, int length, byte[] out, int outOffset, long now) {
        for (int i = 0; i < newestFirst.size(); i++) {
            Keyset keyset = newestFirst.get(i);
            int result = keyset.open(type, in, offset, length, out, outOffset, now);
            if (result != Keyset.FORGED) {
                keyset.activate();
                return result;
            }
        }
        return Keyset.FORGED;
    }

    /** Returns whether there were any. */
    public boolean discardExpired(long now) {
        List<Keyset> expired =
                newestFirst.stream().filter(keyset -> keyset.expiredAt(now)).toList();
        expired.forEach(Keyset::wipe);
        return newestFirst.removeAll(expired);
    }

    /** Those made with other algorithms, before the long-term keys were changed, are left out. */
    public Stream<Parcel> save(Transform transform) {
        return suiting(transform).map(Keyset::save);
    }

    public void restore(List<Parcel> saved, Transform transform, SecureRandom random) {
        saved.forEach(parcel -> newestFirst.add(new Keyset(parcel, transform, random)));
    }

    /** Moves to another implementation of the same algorithms. */
    public void reimplement(Transform transform, SecureRandom random) {
        suiting(transform).forEach(keyset -> keyset.reimplement(transform, random));
    }

    private Stream<Keyset> suiting(Transform transform) {
        return newestFirst.stream().filter(keyset -> keyset.suits(transform));
    }

    public void wipe() {
        newestFirst.forEach(Keyset::wipe);
        newestFirst.clear();
    }
}
