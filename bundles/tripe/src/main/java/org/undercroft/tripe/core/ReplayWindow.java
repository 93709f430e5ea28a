package org.undercroft.tripe.core;

import java.util.Locale;

/** Rejects repeated sequence numbers, and those too far behind the highest to be remembered. */
public final class ReplayWindow {
    public static final int SIZE = 1024;

    /** What became of a sequence number. */
    public enum Verdict {
        FRESH,
        OLD,
        DUPLICATED;

        /** What warnings call it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT) + "-sequence";
        }
    }

    /** Each slot holds one more than the last number that fell in it, so that zero means none. */
    private final int[] seen = new int[SIZE];

    private long highest;

    public Parcel save() {
        return new Parcel().with("seen", seen.clone()).with("highest", highest);
    }

    public void restore(Parcel saved) {
        System.arraycopy(saved.get("seen", int[].class), 0, seen, 0, SIZE);
        highest = saved.number("highest");
    }

    /** Records an unsigned number. Authenticate first: a forged one would push real traffic out of the window. */
    public Verdict accept(int sequence) {
        long number = Integer.toUnsignedLong(sequence);
        if (number <= highest - SIZE) {
            return Verdict.OLD;
        }
        int slot = (int) (number % SIZE);
        if (seen[slot] == sequence + 1) {
            return Verdict.DUPLICATED;
        }
        seen[slot] = sequence + 1;
        highest = Math.max(highest, number);
        return Verdict.FRESH;
    }
}
