package org.undercroft.envelope.command;

import java.io.IOException;
import java.util.Optional;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Boundary;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.framing.PemReader;
import org.undercroft.envelope.framing.PemWriter;
import org.undercroft.envelope.io.Output;
import org.undercroft.envelope.io.Source;

/** The subcommands {@code encode} and {@code decode}. */
public final class PemCommands {
    private static final Option FORMAT =
            EncodingOptions.formatOption("-f --format", "Use pem (the default), or binary, which just copies");
    private static final Option WRITTEN_LABEL =
            Option.valued("-b --boundary", "LABEL", "Put LABEL in the boundary lines (default: MESSAGE)");
    private static final Option WANTED_LABEL =
            Option.valued("-b --boundary", "LABEL", "Decode the first block with LABEL (default: the first of all)");

    private PemCommands() {}

    public static Command encode(String tool) {
        return Command.named("encode", "Wrap a file in PEM armour")
                .example(tool + " encode -b PHOTO -o photo.pem photo.jpg")
                .options(FORMAT, WRITTEN_LABEL, Common.PROGRESS, Common.OUTPUT)
                .operands(Common.FILE)
                .runs(call -> convert(call, WRITTEN_LABEL, PemCommands::wrap));
    }

    public static Command decode(String tool) {
        return Command.named("decode", "Take a PEM block out of a text")
                .example(tool + " decode -o photo.jpg mail.txt")
                .options(FORMAT, WANTED_LABEL, Common.PROGRESS, Common.OUTPUT)
                .operands(Common.FILE)
                .runs(call -> convert(call, WANTED_LABEL, PemCommands::unwrap));
    }

    @FunctionalInterface
    private interface Conversion {
        void run(Source input, Optional<String> label, Output output) throws IOException;
    }

    private static int convert(Invocation call, Option boundary, Conversion conversion) throws IOException {
        Encoding encoding = call.value(FORMAT).map(Encoding::named).orElse(Encoding.PEM);
        Optional<String> label = call.value(boundary);
        if (label.isPresent() && !Boundary.isLabel(label.get())) {
            throw new UsageException(
                    "a boundary label is 1 to %d printable ASCII characters".formatted(Boundary.LONGEST_LABEL));
        }
        if (label.isPresent() && encoding == Encoding.BINARY) {
            call.warn("warning: the binary format has no boundaries, so -b has no effect");
        }
        Source input = Common.input(call);
        Output output = Output.open(call, Common.outputName(call));
        Common.showProgress(call, input);
        switch (encoding) {
            case BINARY -> input.transferTo(output);
            case PEM -> conversion.run(input, label, output);
        }
        output.commit();
        return 0;
    }

    private static void wrap(Source input, Optional<String> label, Output output) throws IOException {
        PemWriter pem = new PemWriter(output, label.orElse(Boundary.DEFAULT_LABEL));
        input.transferTo(pem);
        pem.finish();
    }

    private static void unwrap(Source input, Optional<String> label, Output output) throws IOException {
        PemReader pem = new PemReader(input);
        Optional<String> found = pem.find(candidate -> label.orElse(candidate).equals(candidate));
        if (found.isEmpty()) {
            throw BadMessageException.foreign("PEM", pem.describeAbsence(label.orElse("...")));
        }
        pem.body(found.get()).transferTo(output);
    }
}
