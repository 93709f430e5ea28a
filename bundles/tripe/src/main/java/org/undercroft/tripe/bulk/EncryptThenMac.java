package org.undercroft.tripe.bulk;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Wire;

/**
 * The transforms {@code v0}, which sends a random IV, and {@code iiv}, which makes one by encrypting the sequence
 * number.
 */
final class EncryptThenMac implements Transform {
    private final Cipher cipher;
    private final int cipherKeySize;
    private final Mac mac;
    private final int macKeySize;
    private final int tagSize;
    private final @Nullable BlockCipher ivMaker;
    private final int ivKeySize;

    private EncryptThenMac(Attributes attributes, Cipher cipher, @Nullable BlockCipher ivMaker) {
        this.cipher = cipher;
        this.ivMaker = ivMaker;
        Hash hash = attributes.hash();
        Optional<Attributes.Tagged> chosen = attributes.mac();
        mac = attributes.find(
                Mac.class, "mac", chosen.map(Attributes.Tagged::name).orElse(hash.name() + "-hmac"));
        Sizes tagSizes = new Sizes(mac.tagSize(), 0, mac.tagSize(), 1);
        tagSize = chosen.flatMap(Attributes.Tagged::bits)
                .map(bits -> attributes.tagSize(bits, tagSizes))
                .orElse(chosen.isPresent() ? mac.tagSize() : hash.size() / 2);
        cipherKeySize = attributes.keySize(cipher, cipher.keySizes());
        macKeySize = attributes.keySize(mac, mac.keySizes());
        ivKeySize = ivMaker == null ? 0 : attributes.keySize(ivMaker, ivMaker.keySizes());
    }

    static Transform withRandomIvs(Attributes attributes) {
        return new EncryptThenMac(attributes, cipher(attributes), null);
    }

    static Transform withImplicitIvs(Attributes attributes) {
        Cipher cipher = cipher(attributes);
        String name = attributes.get("blkc", cipher.name().replaceFirst("-[^-]*$", ""));
        BlockCipher ivMaker = attributes.find(BlockCipher.class, "blkc", name);
        if (ivMaker.blockSize() < cipher.ivSize()) {
            throw attributes.failure("has a blkc whose block is smaller than its cipher's IV", "blkc-too-small", name);
        }
        return new EncryptThenMac(attributes, cipher, ivMaker);
    }

    private static Cipher cipher(Attributes attributes) {
        Cipher cipher = attributes.find(Cipher.class, "cipher", attributes.get("cipher", "blowfish-cbc"));
        if (cipher.ivSize() == 0) {
            throw attributes.failure("has a cipher that takes no IV", "unsuitable-cipher", cipher.name(), "no-iv");
        }
        return cipher;
    }

    @Override
    public int tagSize() {
        return tagSize;
    }

    @Override
    public int overhead() {
        return tagSize + Integer.BYTES + (ivMaker == null ? cipher.ivSize() : 0);
    }

    @Override
    public int blockSize() {
        return cipher.ivSize();
    }

    @Override
    public Map<String, Object> description() {
        Map<String, Object> all = new HashMap<>(Map.of(
                "cipher",
                cipher.name(),
                "cipher-keysz",
                cipherKeySize,
                "mac",
                mac.name(),
                "mac-keysz",
                macKeySize,
                "mac-tagsz",
                tagSize));
        if (ivMaker != null) {
            all.putAll(Map.of("blkc", ivMaker.name(), "blkc-keysz", ivKeySize, "blkc-blksz", ivMaker.blockSize()));
        }
        return all;
    }

    @Override
    public Keyed keyed(KeyDerivation keys, SecureRandom random) {
        return new Direction(keys, random);
    }

    private final class Direction implements Keyed {
        private final Cipher.Keyed encryption;
        private final Digest integrity;
        private final BlockCipher.@Nullable Keyed implicit;
        private final SecureRandom random;
        private final byte[] iv = new byte[cipher.ivSize()];
        private final byte[] block = new byte[ivMaker == null ? 0 : ivMaker.blockSize()];

        Direction(KeyDerivation keys, SecureRandom random) {
            this.random = random;
            encryption = keys.use("encryption", cipherKeySize, cipher::keyed);
            integrity = keys.use("integrity", macKeySize, mac::keyed);
            implicit = ivMaker == null ? null : keys.use("blkc", ivKeySize, ivMaker::keyed);
        }

        @Override
        public void seal(Message type, int sequence, byte[] in, int offset, int length, byte[] out, int outOffset) {
            int header = outOffset + tagSize;
            Wire.putU32(out, header, sequence);
            if (implicit == null) {
                random.nextBytes(iv);
                System.arraycopy(iv, 0, out, header + Integer.BYTES, iv.length);
            }
            setIv(out, header);
            encryption.encrypt(in, offset, length, out, outOffset + overhead());
            System.arraycopy(tag(type, out, header, length + overhead() - tagSize), 0, out, outOffset, tagSize);
        }

        @Override
        public boolean open(Message type, byte[] in, int offset, int length, byte[] out, int outOffset) {
            int header = offset + tagSize;
            if (!MessageDigest.isEqual(
                    tag(type, in, header, length - tagSize), Arrays.copyOfRange(in, offset, header))) {
                return false;
            }
            setIv(in, header);
            encryption.decrypt(in, offset + overhead(), length - overhead(), out, outOffset);
            return true;
        }

        /** Takes the IV from a message whose sequence number is at {@code header}. */
        private void setIv(byte[] message, int header) {
            if (implicit == null) {
                System.arraycopy(message, header + Integer.BYTES, iv, 0, iv.length);
            } else {
                Arrays.fill(block, (byte) 0);
                System.arraycopy(message, header, block, block.length - Integer.BYTES, Integer.BYTES);
                implicit.encrypt(block, 0, block, 0);
                System.arraycopy(block, 0, iv, 0, iv.length);
            }
            encryption.setIv(iv);
        }

        private byte[] tag(Message type, byte[] message, int offset, int length) {
            integrity.update(Wire.u32(type.code()));
            integrity.update(message, offset, length);
            return Arrays.copyOf(integrity.finish(), tagSize);
        }
    }
}
