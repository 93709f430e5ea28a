package org.undercroft.catsign.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.key.KeyData;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.io.Spool;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** Converting a signature to either encoding keeps its header, its message and its value. */
class CatsignFuzzTest extends FuzzTarget {
    private record Signed(Header header, KeyData.Bytes message, KeyData.Bytes signature) {}

    @Override
    protected void examine(byte[] input) throws Exception {
        Optional<Signed> signed = unless(BadMessageException.class, () -> read(input));
        if (signed.isEmpty()) {
            return;
        }
        assertThat(read(write(signed.get(), Encoding.BINARY))).isEqualTo(signed.get());
        Optional<byte[]> pem = unless(BadMessageException.class, () -> write(signed.get(), Encoding.PEM));
        // No signer embeds text that is not canonical, and reading it from PEM makes it so.
        if (pem.isPresent()
                && (signed.get().header.binary()
                        || isCanonical(signed.get().message.copy()))) {
            assertThat(read(pem.get())).isEqualTo(signed.get());
        }
    }

    private static Signed read(byte[] input) throws IOException {
        SignatureReader reader =
                new SignatureReader(new Source(new ByteArrayInputStream(input), "signature"), Optional.empty());
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        byte[] signature = reader.readRest(message, spool());
        reader.finish();
        return new Signed(reader.header(), new KeyData.Bytes(message.toByteArray()), new KeyData.Bytes(signature));
    }

    private static byte[] write(Signed signed, Encoding encoding) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (SignatureWriter writer = new SignatureWriter(signed.header, encoding, out)) {
            writer.message().write(signed.message.copy());
            writer.finish(signed.signature.copy());
        }
        return out.toByteArray();
    }

    private static boolean isCanonical(byte[] message) throws IOException {
        ByteArrayOutputStream canonical = new ByteArrayOutputStream();
        try (CanonicalText text = new CanonicalText(canonical, spool())) {
            text.write(message);
            text.finish();
        }
        return Arrays.equals(message, canonical.toByteArray());
    }

    /** No input is large enough to spill into a file. */
    private static Spool spool() {
        return new Spool(Path.of("/nonexistent"));
    }
}
