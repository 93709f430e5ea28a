package org.undercroft.catsign;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Optional;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.Keyrings;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.catsign.format.Header;
import org.undercroft.catsign.format.SignatureWriter;
import org.undercroft.envelope.command.Common;
import org.undercroft.envelope.command.EncodingOptions;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.io.Output;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.keys.KeyChecks;
import org.undercroft.envelope.keys.KeyFinder;
import org.undercroft.envelope.keys.Purpose;
import org.undercroft.envelope.keys.SigningKey;

/** {@code catsign sign}. */
final class SignCommand implements Command.Action {
    private static final EncodingOptions ENCODING = EncodingOptions.WRITING;
    private static final Option BINARY = Option.flag("-b --binary", "Sign the exact bytes");
    private static final Option TEXT =
            Option.flag("-t --text", "Sign text, ignoring blanks at the ends of lines (the default)");
    private static final Option DETACH = Option.flag("-d --detach", "Leave the message out of the signature");

    private final Algorithms algorithms;
    private final Keyrings keyrings;
    private final Option signerTag;

    SignCommand(Algorithms algorithms, Keyrings keyrings) {
        this.algorithms = algorithms;
        this.keyrings = keyrings;
        signerTag = KeyFinder.option(
                keyrings, Purpose.SIGNING, "-k --key", "Sign with this key (default: ccsig, or the only one)");
    }

    Command command() {
        return Command.named("sign", "Sign a file")
                .example("catsign sign -a -o letter.signed letter.txt")
                .example("catsign sign -b -d -k alice -o release.sig release.tar")
                .options(ENCODING.armour(), ENCODING.format(), BINARY, TEXT, DETACH, signerTag)
                .options(KeyChecks.SKIP, Common.PROGRESS, Common.OUTPUT)
                .operands(Common.FILE)
                .runs(this);
    }

    @Override
    public int run(Invocation call) throws IOException {
        Encoding encoding = ENCODING.forOutput(call);
        Source message = Common.input(call);
        if (call.has(DETACH) && !call.operands().isEmpty()) {
            Messages.refuseToReplace(call, call.operands().getFirst());
        }
        SigningKey key = new KeyFinder(keyrings, call).signer(call.value(signerTag), algorithms);
        Header header = new Header(
                Common.lastOf(call, BINARY, TEXT).equals(Optional.of(BINARY)),
                call.has(DETACH),
                key.key().id(),
                Instant.now(),
                new KeyData.Bytes(keyrings.fingerprint(key.key(), key.hash())));
        SignatureScheme.Signer signer = key.signer(new SecureRandom());
        byte[] signedHeader = header.signedPart();
        signer.update(signedHeader, 0, signedHeader.length);

        Output output = Output.open(call, Common.outputName(call));
        Common.showProgress(call, message);
        try (SignatureWriter writer = new SignatureWriter(header, encoding, output)) {
            if (Messages.copy(call, header, message, new Tee(signer::update, writer.message()))) {
                call.warn("warning: %s has zero bytes, but was signed as text; use -b to sign its exact bytes"
                        .formatted(message.name()));
            }
            writer.finish(signer.sign());
        }
        output.commit();
        return 0;
    }
}
