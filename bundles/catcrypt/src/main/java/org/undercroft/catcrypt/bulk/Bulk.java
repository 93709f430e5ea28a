package org.undercroft.catcrypt.bulk;

import java.util.List;
import org.undercroft.api.crypto.Algorithm;

/** A bulk transform whose algorithms have been chosen. */
public interface Bulk {
    /** The most that a packet may add to its plaintext. */
    int MOST_OVERHEAD = 511;

    List<Algorithm> algorithms();

    /** How much longer a packet is than its plaintext. */
    int overhead();

    /** Takes its keys from {@code stream} now, and any IVs later. */
    Keyed keyed(KeyStream stream);

    /**
     * Seals or opens one message's packets, in order. The array that holds a packet goes on for {@link #MOST_OVERHEAD}
     * bytes after it, which may be used as scratch space.
     */
    interface Keyed {
        /** Writes the packet for {@code length} bytes of plaintext. */
        void seal(int sequence, byte[] in, int inOffset, int length, byte[] out, int outOffset);

        /** Writes the {@code length} bytes of plaintext in a packet, or returns false. Leaves {@code in} as it was. */
        boolean open(int sequence, byte[] in, int inOffset, int length, byte[] out, int outOffset);
    }
}
