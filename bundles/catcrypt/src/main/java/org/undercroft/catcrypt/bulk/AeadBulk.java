package org.undercroft.catcrypt.bulk;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Algorithm;

/**
 * An AEAD scheme with the sequence number as its nonce. A packet is the tag and then the ciphertext. {@link Aead} has
 * them the other way round, so the tag is moved, which costs far less than moving the text.
 */
record AeadBulk(Aead aead) implements Bulk {
    private static final byte[] NO_ASSOCIATED_DATA = {};

    @Override
    public List<Algorithm> algorithms() {
        return List.of(aead);
    }

    @Override
    public int overhead() {
        return aead.tagSizes().recommended();
    }

    @Override
    public Keyed keyed(KeyStream stream) {
        int nonceSize = aead.nonceSizes()
                .smallestFrom(Integer.BYTES)
                .orElseThrow(() -> new CroftException("'" + aead.name() + "' has too short a nonce to number packets"));
        return new Packets(stream.key(aead.keySizes(), key -> aead.keyed(key, overhead())), nonceSize, overhead());
    }

    private record Packets(Aead.Keyed aead, int nonceSize, int tagSize) implements Keyed {
        @Override
        public void seal(int sequence, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
            int text = outOffset + tagSize;
            aead.seal(nonce(sequence), NO_ASSOCIATED_DATA, in, inOffset, length, out, text);
            System.arraycopy(out, text + length, out, outOffset, tagSize);
        }

        @Override
        public boolean open(int sequence, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
            int text = inOffset + tagSize;
            int end = text + length;
            byte[] following = Arrays.copyOfRange(in, end, end + tagSize);
            System.arraycopy(in, inOffset, in, end, tagSize);
            boolean authentic =
                    aead.open(nonce(sequence), NO_ASSOCIATED_DATA, in, text, length + tagSize, out, outOffset);
            System.arraycopy(following, 0, in, end, tagSize);
            return authentic;
        }

        private byte[] nonce(int sequence) {
            return ByteBuffer.allocate(nonceSize).putInt(sequence).array();
        }
    }
}
