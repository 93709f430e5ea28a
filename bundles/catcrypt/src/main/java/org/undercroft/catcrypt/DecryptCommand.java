package org.undercroft.catcrypt;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyrings;
import org.undercroft.envelope.command.Common;
import org.undercroft.envelope.command.EncodingOptions;
import org.undercroft.envelope.command.StatusLines;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Boundary;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.framing.PemReader;
import org.undercroft.envelope.io.Output;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.keys.KeyChecks;
import org.undercroft.envelope.keys.KeyFinder;
import org.undercroft.envelope.keys.Purpose;
import org.undercroft.envelope.keys.SigningKey;

/** {@code catcrypt decrypt}. */
final class DecryptCommand {
    private static final EncodingOptions ENCODING = EncodingOptions.READING;

    private final Algorithms algorithms;
    private final Keyrings keyrings;
    private final Option signerTag;

    DecryptCommand(Algorithms algorithms, Keyrings keyrings) {
        this.algorithms = algorithms;
        this.keyrings = keyrings;
        signerTag = KeyFinder.option(keyrings, Purpose.SIGNING, "-s --sign-key", "Fail unless this key signed it");
    }

    Command command() {
        return Command.named("decrypt", "Decrypt a file, and check its signature if it has one")
                .example("catcrypt decrypt -o report.pdf report.enc")
                .example("catcrypt decrypt -q -s alice mail.txt")
                .options(ENCODING.armour(), ENCODING.format(), signerTag, Common.BUFFER)
                .options(StatusLines.QUIET, StatusLines.VERBOSE, KeyChecks.SKIP, Common.PROGRESS, Common.OUTPUT)
                .operands(Common.FILE)
                .runs(call -> StatusLines.run(call, (input, status) -> decrypt(call, input, status)));
    }

    private void decrypt(Invocation call, Source input, StatusLines status) throws IOException {
        Optional<Encoding> chosen = ENCODING.chosen(call);
        boolean binary = chosen.isPresent() ? chosen.get() == Encoding.BINARY : Header.isNext(input);
        PemReader pem = binary ? null : new PemReader(input);
        Source ciphertext = pem == null ? input : firstMessage(pem);

        Header header = Header.read(ciphertext);
        KeyFinder keys = new KeyFinder(keyrings, call);
        Key key = keys.named(header.recipient(), "is encrypted to");
        Optional<SigningKey> signer = signer(call, keys, header);
        Recipient recipient = Recipient.of(keys.forPrivateUse(key), algorithms);
        Decryptor decryptor = new Decryptor(header, ciphertext, recipient, signer);

        Output output = Common.guardedOutput(call);
        Common.showProgress(call, input);
        decryptor.decrypt(output);

        if (pem != null && pem.find(Header.PEM_LABEL::equals).isPresent()) {
            status.warn("another encrypted message follows; only the first was decrypted");
        }
        input.endProgress();
        status.warnIfExpired(key);
        if (signer.isPresent()) {
            status.warnIfExpired(signer.get().key());
            status.info("good-signature " + signer.get().key().name());
        } else {
            status.info("no-signature");
        }
        status.release(output, "decrypted successfully");
    }

    private static Source firstMessage(PemReader pem) throws IOException {
        Optional<String> label = pem.find(Set.of(Header.PEM_LABEL, Boundary.DEFAULT_LABEL)::contains);
        if (label.isEmpty()) {
            throw BadMessageException.foreign(Header.FORMAT, pem.describeAbsence(Header.PEM_LABEL));
        }
        return pem.body(label.get());
    }

    private Optional<SigningKey> signer(Invocation call, KeyFinder keys, Header header) throws IOException {
        Optional<String> required = call.value(signerTag);
        if (header.signer().isPresent()) {
            return Optional.of(keys.verifier(header.signer().getAsInt(), required, algorithms));
        }
        if (required.isPresent()) {
            throw new CroftException("wrong signer: the message is not signed at all");
        }
        return Optional.empty();
    }
}
