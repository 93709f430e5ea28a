package org.undercroft.catcrypt;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.undercroft.api.CroftException;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.catcrypt.bulk.Bulk;
import org.undercroft.catcrypt.bulk.KeyStream;
import org.undercroft.envelope.framing.Chunks;
import org.undercroft.envelope.io.Sink;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.keys.SigningKey;

/** Encrypts one message. Making one uses the keys, so any fault in them shows before output begins. */
final class Encryptor {
    /** The plaintext in each full packet: the largest multiple of 512 that leaves room for any IV and tag. */
    static final int PIECE = Chunks.LARGEST - Bulk.MOST_OVERHEAD;

    /** Sequence numbers have 32 bits, and one that came round again would repeat a nonce. */
    static final long MOST_PACKETS = 1L << 32;

    private final ByteArrayOutputStream preamble = new ByteArrayOutputStream();
    private final Bulk.Keyed packets;
    private final int overhead;

    Encryptor(Recipient recipient, Optional<SigningKey> signer, SecureRandom random) {
        Header header = new Header(
                recipient.key().id(),
                signer.isPresent() ? OptionalInt.of(signer.get().key().id()) : OptionalInt.empty());
        Kem.Encapsulation shared = recipient.kem().encapsulate(recipient.key(), recipient.hash(), random);
        KeyStream stream = new KeyStream(recipient.kdf(), shared.secret());
        packets = recipient.bulk().keyed(stream);
        overhead = recipient.bulk().overhead();

        preamble.writeBytes(header.chunk());
        preamble.writeBytes(Chunks.framed(shared.publicValue()));
        if (signer.isPresent()) {
            SignatureScheme.Signer signing = signer.get().signer(random);
            byte[] signed = header.signedData(shared.publicValue(), stream);
            signing.update(signed, 0, signed.length);
            Arrays.fill(signed, (byte) 0);
            preamble.writeBytes(Chunks.framed(signing.sign()));
        }
    }

    void encrypt(Source plaintext, OutputStream out) throws IOException {
        try (Sink sink = new Sink(out)) {
            preamble.writeTo(sink);
            for (long sequence = 0; sequence < MOST_PACKETS; sequence++) {
                if (sealNext((int) sequence, plaintext, sink) == 0) {
                    sink.flush();
                    return;
                }
            }
        }
        throw new CroftException(plaintext.name() + " is longer than the limit of 254 TiB for one message");
    }

    /** Returns the length of the plaintext sealed, which is zero for the last packet alone. */
    private int sealNext(int sequence, Source plaintext, Sink sink) throws IOException {
        int length = plaintext.request(PIECE) ? PIECE : plaintext.available();
        int size = Chunks.PREFIX + overhead + length;
        int offset = sink.reserve(size + Bulk.MOST_OVERHEAD);
        Chunks.putLength(sink.array(), offset, overhead + length);
        packets.seal(sequence, plaintext.array(), plaintext.position(), length, sink.array(), offset + Chunks.PREFIX);
        plaintext.advance(length);
        sink.advance(size);
        return length;
    }
}
