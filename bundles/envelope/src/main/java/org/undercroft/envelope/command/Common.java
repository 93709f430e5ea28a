package org.undercroft.envelope.command;

import java.io.IOException;
import java.util.Optional;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.envelope.io.Output;
import org.undercroft.envelope.io.Source;

/** Options and operands that mean the same in many subcommands. */
public final class Common {
    public static final Option OUTPUT = Option.valued("-o --output", "FILE", "Write to FILE, not standard output");
    public static final Option PROGRESS = Option.flag("-p --progress", "Show a progress bar on standard error");
    public static final Option BUFFER =
            Option.flag("-b --buffer", "Write nothing until all is verified, as is always so for standard output");
    public static final Operand FILE = Operand.optional("FILE");

    private Common() {}

    /** What the first operand names, or else standard input. */
    public static Source input(Invocation call) throws IOException {
        return Source.open(
                call, call.operands().isEmpty() ? "-" : call.operands().getFirst());
    }

    public static String outputName(Invocation call) {
        return call.value(OUTPUT).orElse("-");
    }

    /** The output for a message that may yet fail verification. */
    public static Output guardedOutput(Invocation call) throws IOException {
        String name = outputName(call);
        return call.has(BUFFER) || Output.isStandard(name) ? Output.openHeldBack(call, name) : Output.open(call, name);
    }

    public static void showProgress(Invocation call, Source source) {
        if (call.has(PROGRESS)) {
            source.showProgress(call);
        }
    }

    /** Whichever of two opposed options was given last. */
    public static Optional<Option> lastOf(Invocation call, Option one, Option other) {
        int difference = call.options().lastIndexOf(one) - call.options().lastIndexOf(other);
        return difference == 0 ? Optional.empty() : Optional.of(difference > 0 ? one : other);
    }
}
