package org.undercroft.catcrypt.bulk;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Mac;

/** Encrypt, then MAC. A packet is the IV, the ciphertext, and a tag over the sequence number and the ciphertext. */
record GenericComposition(Cipher cipher, Mac mac) implements Bulk {
    @Override
    public List<Algorithm> algorithms() {
        return List.of(cipher, mac);
    }

    @Override
    public int overhead() {
        return cipher.ivSize() + mac.tagSize();
    }

    @Override
    public Keyed keyed(KeyStream stream) {
        Cipher.Keyed keyedCipher = stream.key(cipher.keySizes(), cipher::keyed);
        Digest keyedMac = stream.key(mac.keySizes(), mac::keyed);
        return new Packets(keyedCipher, keyedMac, stream, cipher.ivSize());
    }

    private record Packets(Cipher.Keyed cipher, Digest mac, KeyStream stream, int ivSize) implements Keyed {
        @Override
        public void seal(int sequence, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
            System.arraycopy(nextIv(), 0, out, outOffset, ivSize);
            int text = outOffset + ivSize;
            cipher.encrypt(in, inOffset, length, out, text);
            byte[] tag = tag(sequence, out, text, length);
            System.arraycopy(tag, 0, out, text + length, tag.length);
        }

        @Override
        public boolean open(int sequence, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
            int text = inOffset + ivSize;
            // The tag does not cover the IV, so the one that was sent must equal the one that is derived.
            boolean rightIv = isAt(nextIv(), in, inOffset);
            boolean rightTag = isAt(tag(sequence, in, text, length), in, text + length);
            if (!rightIv || !rightTag) {
                return false;
            }
            cipher.decrypt(in, text, length, out, outOffset);
            return true;
        }

        private byte[] nextIv() {
            byte[] iv = stream.next(ivSize);
            if (ivSize > 0) {
                cipher.setIv(iv);
            }
            return iv;
        }

        private byte[] tag(int sequence, byte[] data, int offset, int length) {
            mac.update(ByteBuffer.allocate(Integer.BYTES).putInt(sequence).array());
            mac.update(data, offset, length);
            return mac.finish();
        }

        private static boolean isAt(byte[] expected, byte[] data, int offset) {
            return MessageDigest.isEqual(expected, Arrays.copyOfRange(data, offset, offset + expected.length));
        }
    }
}
