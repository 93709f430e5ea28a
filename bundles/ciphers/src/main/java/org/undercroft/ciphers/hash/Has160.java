package org.undercroft.ciphers.hash;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.bouncycastle.crypto.Digest;

/** HAS-160, the Korean standard TTAS.KO-12.0011/R2, which KCDSA uses. */
final class Has160 implements Digest {
    private static final int SIZE = 20;
    private static final int[] INITIAL = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};
    private static final int[] ROUND_CONSTANTS = {0, 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc};
    private static final int[] ROUND_ROTATIONS = {10, 17, 25, 30};
    private static final int[] STEP_ROTATIONS = {5, 11, 7, 15, 6, 13, 8, 14, 7, 12, 9, 11, 8, 15, 6, 12, 9, 14, 5, 13};

    /** The order in which each round takes the block's words. */
    private static final int[][] WORD_ORDERS = {
        {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15},
        {3, 6, 9, 12, 15, 2, 5, 8, 11, 14, 1, 4, 7, 10, 13, 0},
        {12, 5, 14, 7, 0, 9, 2, 11, 4, 13, 6, 15, 8, 1, 10, 3},
        {7, 2, 13, 8, 3, 14, 9, 4, 15, 10, 5, 0, 11, 6, 1, 12}
    };

    private final int[] state = INITIAL.clone();
    private final ByteBuffer block = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    private long total;

    @Override
    public String getAlgorithmName() {
        return "HAS-160";
    }

    @Override
    public int getDigestSize() {
        return SIZE;
    }

    @Override
    public void update(byte value) {
        total++;
        if (!block.put(value).hasRemaining()) {
            compress();
        }
    }

    @Override
    public void update(byte[] data, int offset, int length) {
        for (int i = 0; i < length; i++) {
            update(data[offset + i]);
        }
    }

    @Override
    public int doFinal(byte[] out, int offset) {
        long bits = total * Byte.SIZE;
        update((byte) 0x80);
        while (block.remaining() != Long.BYTES) {
            update((byte) 0);
        }
        block.putLong(bits);
        compress();
        ByteBuffer.wrap(out, offset, SIZE)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .put(state);
        reset();
        return SIZE;
    }

    @Override
    public void reset() {
        System.arraycopy(INITIAL, 0, state, 0, state.length);
        Arrays.fill(block.clear().array(), (byte) 0);
        total = 0;
    }

    private void compress() {
        int a = state[0];
        int b = state[1];
        int c = state[2];
        int d = state[3];
        int e = state[4];
        for (int round = 0; round < WORD_ORDERS.length; round++) {
            for (int step = 0; step < STEP_ROTATIONS.length; step++) {
                int mixed = switch (round) {
                    case 0 -> (b & c) | (~b & d);
                    case 2 -> c ^ (b | ~d);
                    default -> b ^ c ^ d;
                };
                int sum = Integer.rotateLeft(a, STEP_ROTATIONS[step])
                        + mixed
                        + e
                        + input(WORD_ORDERS[round], step)
                        + ROUND_CONSTANTS[round];
                e = d;
                d = c;
                c = Integer.rotateLeft(b, ROUND_ROTATIONS[round]);
                b = a;
                a = sum;
            }
        }
        state[0] += a;
        state[1] += b;
        state[2] += c;
        state[3] += d;
        state[4] += e;
        block.clear();
    }

    /** A round takes its words in groups of four, each led by the exclusive-or of the group that is two further on. */
    private int input(int[] order, int step) {
        int group = step / 5;
        if (step % 5 != 0) {
            return word(order[4 * group + step % 5 - 1]);
        }
        int far = 4 * ((group + 2) % 4);
        return word(order[far]) ^ word(order[far + 1]) ^ word(order[far + 2]) ^ word(order[far + 3]);
    }

    private int word(int index) {
        return block.getInt(index * Integer.BYTES);
    }
}
