package org.undercroft.catsign;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.catsign.format.Header;
import org.undercroft.catsign.format.Label;
import org.undercroft.catsign.format.SignatureReader;
import org.undercroft.envelope.command.Common;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.io.Spool;

/** The operands {@code [FILE [MESSAGE]]}: a signature, and its message wherever that is. */
final class SignedInput {
    static final Operand MESSAGE_FILE = Operand.optional("MESSAGE-FILE");

    private final Invocation call;
    private final Source input;
    private final SignatureReader reader;
    private boolean surrounded;

    SignedInput(Invocation call, Source input, Optional<Encoding> encoding) throws IOException {
        this.call = call;
        this.input = input;
        reader = new SignatureReader(input, encoding);
        if (namesMessage() && !header().detached()) {
            throw new CroftException("%s has its own message embedded, so it does not sign %s; leave that name out"
                    .formatted(input.name(), operand(1)));
        }
    }

    Header header() {
        return reader.header();
    }

    Optional<Label> mismatchedLabel() {
        return reader.mismatchedLabel();
    }

    boolean namesMessage() {
        return call.operands().size() > 1;
    }

    /** Copies the message to {@code out} as it is signed, and returns the signature value. */
    byte[] read(OutputStream out) throws IOException {
        if (!header().detached()) {
            return readSignatureFile(out);
        }
        byte[] signature = reader.readRest(out, Spool.open(call));
        if (messageFollows()) {
            Common.showProgress(call, input);
            Messages.copy(call, header(), reader.remainder(), out);
            return signature;
        }
        reader.finish();
        try (Source message = Source.open(call, operand(1))) {
            Common.showProgress(call, message);
            Messages.copy(call, header(), message, out);
        }
        return signature;
    }

    /** Returns the signature value, without looking for a detached message. */
    byte[] readSignatureOnly() throws IOException {
        return readSignatureFile(OutputStream.nullOutputStream());
    }

    /** Whether an embedded message had unsigned text around it. Known once it has been read. */
    boolean surrounded() {
        return surrounded;
    }

    private byte[] readSignatureFile(OutputStream embedded) throws IOException {
        Common.showProgress(call, input);
        byte[] signature = reader.readRest(embedded, Spool.open(call));
        if (!messageFollows()) {
            surrounded = reader.finish() && !header().detached();
        }
        input.endProgress();
        return signature;
    }

    private boolean messageFollows() {
        return header().detached() && operand(0).equals("-") && operand(1).equals("-");
    }

    private String operand(int index) {
        return index < call.operands().size() ? call.operands().get(index) : "-";
    }
}
