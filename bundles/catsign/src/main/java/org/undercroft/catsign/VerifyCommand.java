package org.undercroft.catsign;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Dates;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.Keyrings;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.catsign.format.Header;
import org.undercroft.envelope.command.Common;
import org.undercroft.envelope.command.EncodingOptions;
import org.undercroft.envelope.command.StatusLines;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.io.Output;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.keys.KeyChecks;
import org.undercroft.envelope.keys.KeyFinder;
import org.undercroft.envelope.keys.Purpose;
import org.undercroft.envelope.keys.SigningKey;
import org.undercroft.support.TimeZones;

/** {@code catsign verify}. */
final class VerifyCommand {
    private static final EncodingOptions ENCODING = EncodingOptions.READING;
    private static final Option FRESH =
            Option.valued("-t --freshtime", "TIME", "Fail unless it was signed after TIME (default: always)");

    /** How far the signer's clock may be ahead of ours. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    private final Algorithms algorithms;
    private final Keyrings keyrings;
    private final Dates dates;
    private final Option signerTag;

    VerifyCommand(Algorithms algorithms, Keyrings keyrings, Dates dates) {
        this.algorithms = algorithms;
        this.keyrings = keyrings;
        this.dates = dates;
        signerTag = KeyFinder.option(keyrings, Purpose.SIGNING, "-k --key", "Fail unless this key signed it");
    }

    Command command() {
        return Command.named("verify", "Check a signature, and give out the message that it embeds")
                .example("catsign verify -k alice release.sig release.tar")
                .example("catsign verify -q -t '1 week ago' letter.signed")
                .options(ENCODING.armour(), ENCODING.format(), signerTag, FRESH, Timestamps.UTC, Common.BUFFER)
                .options(StatusLines.QUIET, StatusLines.VERBOSE, KeyChecks.SKIP, Common.PROGRESS, Common.OUTPUT)
                .operands(Common.FILE, SignedInput.MESSAGE_FILE)
                .runs(call -> StatusLines.run(call, (input, status) -> verify(call, input, status)));
    }

    private void verify(Invocation call, Source input, StatusLines status) throws IOException {
        Instant now = Instant.now();
        Optional<Instant> freshTime = call.value(FRESH)
                .filter(text -> !text.equals("always"))
                .map(text -> dates.parse(text, now, TimeZones.of(call)));
        SignedInput signed = new SignedInput(call, input, ENCODING.chosen(call));
        if (signed.mismatchedLabel().isPresent()) {
            throw BadMessageException.tampered(
                    "the PEM boundary does not match the signature's flags; catsign format rewrites it");
        }
        Header header = signed.header();
        SigningKey key = signer(call, header);
        checkDate(call, header.date(), freshTime, now);

        SignatureScheme.Verifier verifier = key.verifier();
        byte[] signedHeader = header.signedPart();
        verifier.update(signedHeader, 0, signedHeader.length);
        Output output = header.detached() && !call.has(Common.OUTPUT) ? null : Common.guardedOutput(call);
        byte[] signature =
                signed.read(new Tee(verifier::update, output == null ? OutputStream.nullOutputStream() : output));
        if (!verifier.verify(signature)) {
            throw BadMessageException.tampered("the signature does not match the message");
        }

        if (signed.surrounded()) {
            status.warn("the input has text outside the signed message, which is not verified");
        }
        status.warnIfExpired(key.key());
        status.info("good-signature " + key.key().name());
        status.info("date " + Timestamps.show(call, header.date()));
        if (output == null) {
            status.ok("verified");
        } else {
            status.release(output, "verified");
        }
    }

    private SigningKey signer(Invocation call, Header header) throws IOException {
        SigningKey key = new KeyFinder(keyrings, call).verifier(header.keyId(), call.value(signerTag), algorithms);
        if (!header.keyHash().equals(new KeyData.Bytes(keyrings.fingerprint(key.key(), key.hash())))) {
            throw new CroftException(
                    "wrong key: the signature is by a key with the id of '%s' but another fingerprint; have its attributes changed?"
                            .formatted(key.key().name()));
        }
        return key;
    }

    private static void checkDate(Invocation call, Instant date, Optional<Instant> freshTime, Instant now) {
        if (date.isAfter(now.plus(CLOCK_SKEW))) {
            throw new CroftException("the signature is dated in the future, %s; check the clocks"
                    .formatted(Timestamps.show(call, date)));
        }
        if (freshTime.isPresent() && !date.isAfter(freshTime.get())) {
            throw new CroftException("stale: the signature is dated %s, which is not after '%s'"
                    .formatted(Timestamps.show(call, date), call.value(FRESH).orElseThrow()));
        }
    }
}
