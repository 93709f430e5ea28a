package org.undercroft.catsign;

import java.io.IOException;
import java.io.OutputStream;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.UsageException;
import org.undercroft.catsign.format.CanonicalText;
import org.undercroft.catsign.format.Header;
import org.undercroft.envelope.command.Common;
import org.undercroft.envelope.io.Output;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.io.Spool;

/** Messages that stand alone, outside any signature. */
final class Messages {
    private Messages() {}

    /** Copies {@code message} to {@code out} as it is signed. Returns whether it is called text but looks binary. */
    static boolean copy(Invocation call, Header header, Source message, OutputStream out) throws IOException {
        if (header.binary()) {
            message.transferTo(out);
            return false;
        }
        try (CanonicalText text = new CanonicalText(out, Spool.open(call))) {
            message.transferTo(text);
            text.finish();
            return text.sawNul();
        }
    }

    /** Fails if a detached signature is about to be written over the message {@code name}, which would be lost. */
    static void refuseToReplace(Invocation call, String name) throws IOException {
        if (!name.equals("-") && Output.collide(call, name, Common.outputName(call))) {
            throw new UsageException(
                    "a detached signature would replace its message '%s'; give -o another name".formatted(name));
        }
    }
}
