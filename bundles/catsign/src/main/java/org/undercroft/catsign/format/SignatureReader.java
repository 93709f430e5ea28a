package org.undercroft.catsign.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Chunks;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.framing.PemReader;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.io.Spool;

/** Reads a signature in any layout: first {@link #header}, then {@link #readRest}. */
public final class SignatureReader {
    private final Source input;
    private final @Nullable PemReader pem;
    private final Label label;
    private final Header header;
    private Source chunks;

    /** Recognises the encoding, unless one is given. */
    public SignatureReader(Source input, Optional<Encoding> encoding) throws IOException {
        this.input = input;
        if (encoding.isPresent() ? encoding.get() == Encoding.BINARY : Header.isNext(input)) {
            pem = null;
            label = Label.PLAIN;
            chunks = input;
        } else {
            pem = new PemReader(input);
            label = findLabel(pem);
            chunks = pem.body(label.text());
        }
        header = Header.read(chunks);
    }

    private static Label findLabel(PemReader pem) throws IOException {
        Optional<Label> found = pem.find(text -> Label.named(text).isPresent()).flatMap(Label::named);
        if (found.isEmpty()) {
            throw BadMessageException.foreign(Header.FORMAT, pem.describeAbsence("CATSIGN ..."));
        }
        return found.get();
    }

    public Header header() {
        return header;
    }

    /** The PEM label, if it implies other flags than the header has. */
    public Optional<Label> mismatchedLabel() {
        return label.suits(header) ? Optional.empty() : Optional.of(label);
    }

    /** Copies any embedded message to {@code message}, as it is signed, and returns the signature value. */
    public byte[] readRest(OutputStream message, Spool blanks) throws IOException {
        if (!header.detached()) {
            if (pem != null && !header.binary() && chunks.atEnd()) {
                try (CanonicalText text = new CanonicalText(message, blanks)) {
                    ClearText.read(pem.lines(), text);
                    text.finish();
                }
                chunks = pem.body(Label.SIGNATURE.text());
            } else {
                MessageChunks.read(chunks, message);
            }
        }
        byte[] signature = Chunks.read(chunks, "the signature");
        if (pem != null) {
            Chunks.requireEnd(chunks);
        }
        return signature;
    }

    /** What follows the signature. */
    public Source remainder() {
        return pem == null ? input : pem.lines().source();
    }

    /** Reads what follows the signature, where only PEM may have anything. Returns whether text surrounded it. */
    public boolean finish() throws IOException {
        if (pem == null) {
            Chunks.requireEnd(input);
            return false;
        }
        pem.find(_ -> false);
        return pem.passedText() || !remainder().atEnd();
    }
}
