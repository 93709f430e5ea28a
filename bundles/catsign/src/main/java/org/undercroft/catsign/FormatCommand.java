package org.undercroft.catsign;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.catsign.format.Header;
import org.undercroft.catsign.format.SignatureWriter;
import org.undercroft.envelope.command.Common;
import org.undercroft.envelope.command.EncodingOptions;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.io.Output;

/** {@code catsign format}. */
final class FormatCommand implements Command.Action {
    private static final EncodingOptions READING = EncodingOptions.of(
            "-a --armor --armour --armor-in --armour-in", "Read PEM: the same as -f pem",
            "-f --format-in", "Read binary or pem (default: whichever it is)");
    private static final EncodingOptions WRITING = EncodingOptions.of(
            "-A --armor-out --armour-out", "Write PEM: the same as -F pem",
            "-F --format-out", "Write binary (the default) or pem");
    private static final Option DETACH = Option.flag("-D --detach", "Write a detached signature");
    private static final Option EMBED = Option.flag("-E --embed", "Write a signature with its message embedded");
    private static final Option BINARY = Option.flag("-B --binary", "Fail unless it signs binary data");
    private static final Option TEXT = Option.flag("-T --text", "Fail unless it signs text");
    private static final Option UTC = Option.flag("-u --gmt --utc", "Allowed, but format shows no dates");
    private static final Option MESSAGE =
            Option.valued("-m --message", "FILE", "Write the unverified message to FILE, and a signature only with -o");

    Command command() {
        return Command.named("format", "Convert a signature to another form, without verifying it")
                .example("catsign format -D -m letter.txt -o letter.sig letter.signed")
                .example("catsign format -E -A letter.sig letter.txt")
                .options(READING.armour(), READING.format(), WRITING.armour(), WRITING.format())
                .options(DETACH, EMBED, BINARY, TEXT, UTC, MESSAGE, Common.PROGRESS, Common.OUTPUT)
                .operands(Common.FILE, SignedInput.MESSAGE_FILE)
                .runs(this);
    }

    @Override
    public int run(Invocation call) throws IOException {
        Optional<String> messageName = call.value(MESSAGE);
        if (messageName.isPresent() && !call.has(Common.OUTPUT)) {
            extractMessage(call, messageName.get());
        } else {
            convert(call, messageName);
        }
        return 0;
    }

    private static void extractMessage(Invocation call, String name) throws IOException {
        if (WRITING.chosen(call).isPresent() || call.has(DETACH) || call.has(EMBED)) {
            call.warn("warning: with -m, a signature is written only if -o says where");
        }
        SignedInput signed = open(call);
        Output message = Output.open(call, name);
        signed.read(message);
        message.commit();
    }

    private static void convert(Invocation call, Optional<String> messageName) throws IOException {
        Encoding encoding = WRITING.forOutput(call);
        if (messageName.isPresent() && Output.collide(call, messageName.get(), Common.outputName(call))) {
            throw new UsageException("the message and the signature cannot go to the same place");
        }
        SignedInput signed = open(call);
        Header header = signed.header()
                .withDetached(Common.lastOf(call, DETACH, EMBED)
                        .map(DETACH::equals)
                        .orElse(signed.header().detached()));
        boolean needsMessage = messageName.isPresent() || !header.detached();
        if (!needsMessage && signed.namesMessage()) {
            Messages.refuseToReplace(call, call.operands().getLast());
            call.warn("warning: the message is not read, because the signature stays detached; -E embeds it");
        }

        Output output = Output.open(call, Common.outputName(call));
        Output message = messageName.isPresent() ? Output.open(call, messageName.get()) : null;
        try (SignatureWriter writer = new SignatureWriter(header, encoding, output)) {
            OutputStream copies = message == null ? writer.message() : new Tee(message::write, writer.message());
            writer.finish(needsMessage ? signed.read(copies) : signed.readSignatureOnly());
        }
        // The message goes first, because the signature may be replacing the only other copy of it.
        if (message != null) {
            message.commit();
        }
        output.commit();
    }

    private static SignedInput open(Invocation call) throws IOException {
        Optional<Encoding> encoding = READING.chosen(call);
        SignedInput signed = new SignedInput(call, Common.input(call), encoding);
        boolean binary = signed.header().binary();
        if (call.has(binary ? TEXT : BINARY)) {
            throw new CroftException("this signs %s, and that choice is itself signed; to change it, sign again"
                    .formatted(binary ? "binary data" : "text"));
        }
        return signed;
    }
}
