package org.undercroft.catsign;

import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyrings;
import org.undercroft.catsign.format.Header;
import org.undercroft.catsign.format.Label;
import org.undercroft.envelope.command.Common;
import org.undercroft.envelope.command.EncodingOptions;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.keys.KeyFinder;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** {@code catsign info}. */
final class InfoCommand implements Command.Action {
    private static final EncodingOptions ENCODING = EncodingOptions.READING;

    private final Keyrings keyrings;

    InfoCommand(Keyrings keyrings) {
        this.keyrings = keyrings;
    }

    Command command() {
        return Command.named("info", "Describe a signature, without verifying it")
                .example("catsign info release.sig")
                .options(ENCODING.armour(), ENCODING.format(), Timestamps.UTC, Common.PROGRESS)
                .operands(Common.FILE)
                .runs(this);
    }

    @Override
    public int run(Invocation call) throws IOException {
        Optional<Encoding> encoding = ENCODING.chosen(call);
        try (Source input = Common.input(call)) {
            describe(call, new SignedInput(call, input, encoding));
            return 0;
        } catch (BadMessageException e) {
            print(call, "BAD " + e.getMessage());
            return 1;
        }
    }

    private void describe(Invocation call, SignedInput signed) throws IOException {
        Header header = signed.header();
        print(call, "INFO flags " + String.join(" ", header.flags()));
        Optional<Label> mismatched = signed.mismatchedLabel();
        if (mismatched.isPresent()) {
            print(
                    call,
                    "WARN the PEM boundary '%s' does not match the flags"
                            .formatted(mismatched.get().text()));
            print(call, "INFO expected-flags " + mismatched.get().flags());
        }
        print(call, "INFO date " + Timestamps.show(call, header.date()));
        Optional<Key> key = lookUp(call, header.keyId());
        print(
                call,
                key.isPresent()
                        ? "INFO key " + key.get().name()
                        : "INFO unknown-key " + HexFormat.of().toHexDigits(header.keyId()));
        signed.readSignatureOnly();
        if (signed.surrounded()) {
            print(call, "WARN the input has text outside the signed message");
        }
    }

    private Optional<Key> lookUp(Invocation call, int id) throws IOException {
        try {
            return new KeyFinder(keyrings, call).keyring().byId(id);
        } catch (IOException | CroftException e) {
            print(call, "NOTE cannot read the keyring: " + Problems.describe(e));
            return Optional.empty();
        }
    }

    private static void print(Invocation call, String line) throws IOException {
        call.println(Printable.of(line));
    }
}
