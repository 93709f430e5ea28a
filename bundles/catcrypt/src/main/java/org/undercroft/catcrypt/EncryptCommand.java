package org.undercroft.catcrypt;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.Optional;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyrings;
import org.undercroft.envelope.command.Common;
import org.undercroft.envelope.command.EncodingOptions;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.framing.PemWriter;
import org.undercroft.envelope.io.Output;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.keys.KeyChecks;
import org.undercroft.envelope.keys.KeyFinder;
import org.undercroft.envelope.keys.Purpose;
import org.undercroft.envelope.keys.SigningKey;

/** {@code catcrypt encrypt}. */
final class EncryptCommand implements Command.Action {
    private static final EncodingOptions ENCODING = EncodingOptions.WRITING;

    private final Algorithms algorithms;
    private final Keyrings keyrings;
    private final Option recipientTag;
    private final Option signerTag;

    EncryptCommand(Algorithms algorithms, Keyrings keyrings) {
        this.algorithms = algorithms;
        this.keyrings = keyrings;
        recipientTag = KeyFinder.option(
                keyrings, Purpose.ENCRYPTION, "-k --key", "Encrypt to this key (default: ccrypt, or the only one)");
        signerTag = KeyFinder.option(keyrings, Purpose.SIGNING, "-s --sign-key", "Sign with this key");
    }

    Command command() {
        return Command.named("encrypt", "Encrypt a file")
                .example("catcrypt encrypt -k bob -o report.enc report.pdf")
                .example("catcrypt encrypt -a -k bob -s alice letter.txt")
                .options(ENCODING.armour(), ENCODING.format(), recipientTag, signerTag)
                .options(KeyChecks.SKIP, Common.PROGRESS, Common.OUTPUT)
                .operands(Common.FILE)
                .runs(this);
    }

    @Override
    public int run(Invocation call) throws IOException {
        Encoding encoding = ENCODING.forOutput(call);
        Source plaintext = Common.input(call);
        KeyFinder keys = new KeyFinder(keyrings, call);
        Encryptor encryptor = new Encryptor(recipient(call, keys), signer(call, keys), new SecureRandom());
        Output output = Output.open(call, Common.outputName(call));
        Common.showProgress(call, plaintext);
        switch (encoding) {
            case BINARY -> encryptor.encrypt(plaintext, output);
            case PEM -> {
                PemWriter pem = new PemWriter(output, Header.PEM_LABEL);
                encryptor.encrypt(plaintext, pem);
                pem.finish();
            }
        }
        output.commit();
        return 0;
    }

    private Recipient recipient(Invocation call, KeyFinder keys) throws IOException {
        Key key = keys.forNewWork(Purpose.ENCRYPTION, call.value(recipientTag));
        Recipient recipient = Recipient.of(keys.forPublicUse(key), algorithms);
        if (!call.has(KeyChecks.SKIP)) {
            recipient.check();
        }
        KeyChecks.warnIfWeak(call, key, recipient.algorithms());
        return recipient;
    }

    private Optional<SigningKey> signer(Invocation call, KeyFinder keys) throws IOException {
        return call.has(signerTag) ? Optional.of(keys.signer(call.value(signerTag), algorithms)) : Optional.empty();
    }
}
