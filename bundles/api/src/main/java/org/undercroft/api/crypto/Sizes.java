package org.undercroft.api.crypto;

import java.util.OptionalInt;

/** The lengths, in bytes, allowed for a key, nonce or tag: from {@code least} to {@code most} in equal steps. */
public record Sizes(int recommended, int least, int most, int step) {
    public Sizes {
        if (step < 1 || least < 0 || recommended < least || recommended > most || (recommended - least) % step != 0) {
            throw new IllegalArgumentException("the recommended size must be an allowed one");
        }
    }

    public static Sizes exactly(int size) {
        return new Sizes(size, size, size, 1);
    }

    public boolean allows(int size) {
        return size >= least && size <= most && (size - least) % step == 0;
    }

    public OptionalInt largestUpTo(int limit) {
        return limit < least
                ? OptionalInt.empty()
                : OptionalInt.of(least + (Math.min(limit, most) - least) / step * step);
    }

    public OptionalInt smallestFrom(int floor) {
        long size = least + (long) Math.ceilDiv(Math.max(floor, least) - least, step) * step;
        return size > most ? OptionalInt.empty() : OptionalInt.of((int) size);
    }
}
