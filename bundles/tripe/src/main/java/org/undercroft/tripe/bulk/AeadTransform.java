package org.undercroft.tripe.bulk;

import java.security.SecureRandom;
import java.util.Map;
import java.util.Optional;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Wire;

/** The transforms {@code aead} and {@code naclbox}, whose nonce is the sequence number and then the message type. */
record AeadTransform(Aead scheme, int keySize, int nonceSize, int tagSize) implements Transform {
    private static final int PREFERRED_NONCE = 8;
    private static final int SHORTEST_NONCE = 5;
    private static final byte[] NO_DATA = {};

    static Transform general(Attributes attributes) {
        String name = attributes.get("cipher", "rijndael-ocb3");
        Aead scheme = attributes.find(Aead.class, "cipher", name);
        if (!scheme.takesAssociatedData()) {
            throw attributes.failure("needs bulk=naclbox for " + name, "unsuitable-aead-cipher", name, "no-aad");
        }
        return over(scheme, "aead", attributes);
    }

    static Transform naclbox(Attributes attributes) {
        String name = attributes.get("cipher", "salsa20");
        Aead scheme = attributes
                .algorithms()
                .find(Aead.class, name + "-naclbox")
                .orElseThrow(() -> attributes.unknown("cipher", name));
        return over(scheme, "poly1305", attributes);
    }

    private static Transform over(Aead scheme, String onlyMac, Attributes attributes) {
        Attributes.Tagged mac = attributes.mac().orElse(new Attributes.Tagged(onlyMac, Optional.empty()));
        if (!mac.name().equals(onlyMac)) {
            throw attributes.failure("names a MAC, but its cipher has one built in", "unknown-mac", mac.name());
        }
        int tagSize = attributes
                .key()
                .attribute("tagsz")
                .or(mac::bits)
                .map(bits -> attributes.tagSize(bits, scheme.tagSizes()))
                .orElse(scheme.tagSizes().recommended());
        int nonceSize = scheme.nonceSizes()
                .smallestFrom(PREFERRED_NONCE)
                .orElse(scheme.nonceSizes().most());
        if (nonceSize < SHORTEST_NONCE) {
            throw attributes.failure(
                    "has a cipher whose nonce is too small",
                    "unsuitable-aead-cipher",
                    scheme.name(),
                    "nonce-too-small");
        }
        return new AeadTransform(scheme, attributes.keySize(scheme, scheme.keySizes()), nonceSize, tagSize);
    }

    @Override
    public int blockSize() {
        return scheme.blockSize();
    }

    @Override
    public Map<String, Object> description() {
        return Map.of(
                "cipher", scheme.name(), "cipher-keysz", keySize, "cipher-noncesz", nonceSize, "mac-tagsz", tagSize);
    }

    @Override
    public Keyed keyed(KeyDerivation keys, SecureRandom random) {
        return new Box(
                keys.use("encryption", keySize, key -> scheme.keyed(key, tagSize)), new byte[nonceSize], tagSize);
    }

    /** The scheme puts its tag last, and the wire has it first. */
    private static final class Box implements Keyed {
        private static final ThreadLocal<byte[]> REORDERED =
                ThreadLocal.withInitial(() -> new byte[Packets.MAX_LENGTH + SLACK]);

        private final Aead.Keyed scheme;
        private final byte[] nonce;
        private final int tagSize;

        Box(Aead.Keyed scheme, byte[] nonce, int tagSize) {
            this.scheme = scheme;
            this.nonce = nonce;
            this.tagSize = tagSize;
        }

        @Override
        public void seal(Message type, int sequence, byte[] in, int offset, int length, byte[] out, int outOffset) {
            int body = outOffset + tagSize + Integer.BYTES;
            scheme.seal(nonce(type, sequence), NO_DATA, in, offset, length, out, body);
            System.arraycopy(out, body + length, out, outOffset, tagSize);
            Wire.putU32(out, outOffset + tagSize, sequence);
        }

        @Override
        public boolean open(Message type, byte[] in, int offset, int length, byte[] out, int outOffset) {
            int size = length - tagSize - Integer.BYTES;
            byte[] reordered = REORDERED.get();
            System.arraycopy(in, offset + length - size, reordered, 0, size);
            System.arraycopy(in, offset, reordered, size, tagSize);
            byte[] used = nonce(type, Wire.getU32(in, offset + tagSize));
            return scheme.open(used, NO_DATA, reordered, 0, size + tagSize, out, outOffset);
        }

        private byte[] nonce(Message type, int sequence) {
            Wire.putU32(nonce, 0, sequence);
            nonce[Math.min(nonce.length, PREFERRED_NONCE) - 1] = (byte) type.code();
            return nonce;
        }
    }
}
