package org.undercroft.catcrypt;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.catcrypt.bulk.Bulk;
import org.undercroft.catcrypt.bulk.KeyStream;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Chunks;
import org.undercroft.envelope.io.Sink;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.keys.SigningKey;

/** Decrypts one message. */
final class Decryptor {
    private final Source ciphertext;
    private final Recipient recipient;
    private final Bulk.Keyed packets;

    /** Reads what lies between {@code header} and the packets, and checks the signature of the header's signer. */
    Decryptor(Header header, Source ciphertext, Recipient recipient, Optional<SigningKey> signer) throws IOException {
        this.ciphertext = ciphertext;
        this.recipient = recipient;
        byte[] publicValue = Chunks.read(ciphertext, "the encapsulated key");
        byte[] secret = recipient
                .kem()
                .decapsulate(recipient.key(), recipient.hash(), publicValue)
                .orElseThrow(() -> BadMessageException.tampered("the encapsulated key is invalid"));
        KeyStream stream = new KeyStream(recipient.kdf(), secret);
        packets = recipient.bulk().keyed(stream);

        if (header.signer().isPresent()) {
            SigningKey signing = signer.orElseThrow();
            SignatureScheme.Verifier verifier = signing.verifier();
            byte[] signed = header.signedData(publicValue, stream);
            verifier.update(signed, 0, signed.length);
            Arrays.fill(signed, (byte) 0);
            if (!verifier.verify(Chunks.read(ciphertext, "the signature"))) {
                throw BadMessageException.tampered("the signature by key '%s' is wrong"
                        .formatted(signing.key().name()));
            }
        }
    }

    /** Writes only authentic plaintext, but may fail after writing some. */
    void decrypt(OutputStream out) throws IOException {
        try (Sink sink = new Sink(out)) {
            for (long sequence = 0; sequence < Encryptor.MOST_PACKETS; sequence++) {
                if (openNext((int) sequence, sink) == 0) {
                    Chunks.requireEnd(ciphertext);
                    sink.flush();
                    return;
                }
            }
        }
        throw BadMessageException.tampered("there are more packets than sequence numbers");
    }

    /** Returns the length of the packet's plaintext. */
    private int openNext(int sequence, Sink sink) throws IOException {
        int size = Chunks.enter(ciphertext, "the message");
        int length = size - recipient.bulk().overhead();
        int offset = sink.reserve(size);
        if (length < 0
                || !packets.open(sequence, ciphertext.array(), ciphertext.position(), length, sink.array(), offset)) {
            throw notAuthentic(sequence);
        }
        ciphertext.advance(size);
        sink.advance(length);
        return length;
    }

    private BadMessageException notAuthentic(int sequence) {
        String fault = "packet " + Integer.toUnsignedString(sequence) + " is not authentic";
        return BadMessageException.tampered(
                sequence == 0
                        ? "%s, or the sender's copy of key '%s' names other algorithms"
                                .formatted(fault, recipient.key().name())
                        : fault);
    }
}
