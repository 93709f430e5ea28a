package org.undercroft.envelope.command;

import java.util.Optional;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.envelope.framing.Encoding;

/** The pair of options that choose an encoding: one that names it, and a short way to say PEM. */
public record EncodingOptions(Option armour, Option format) {
    public static final EncodingOptions READING = of(
            "-a --armor --armour", "Read PEM: the same as -f pem",
            "-f --format", "Read binary or pem (default: whichever it is)");
    public static final EncodingOptions WRITING = of(
            "-a --armor --armour", "Write PEM: the same as -f pem",
            "-f --format", "Write binary (the default) or pem");

    public static EncodingOptions of(String armour, String armourHelp, String format, String formatHelp) {
        return new EncodingOptions(Option.flag(armour, armourHelp), formatOption(format, formatHelp));
    }

    static Option formatOption(String spellings, String description) {
        return Option.valued(spellings, "FORMAT", description).completedBy(_ -> Encoding.words());
    }

    /** What the last of these options asks for. */
    public Optional<Encoding> chosen(Invocation call) {
        Optional<Encoding> named = call.value(format).map(Encoding::named);
        return Common.lastOf(call, armour, format).equals(Optional.of(armour)) ? Optional.of(Encoding.PEM) : named;
    }

    /** The encoding to write: binary by default, except that a terminal gets that only by asking for it. */
    public Encoding forOutput(Invocation call) {
        Optional<Encoding> chosen = chosen(call);
        if (chosen.isEmpty() && !call.has(Common.OUTPUT) && call.outIsTerminal()) {
            throw new UsageException("binary output would garble the terminal; use %s for text, or -o FILE"
                    .formatted(armour.spellings().getFirst()));
        }
        return chosen.orElse(Encoding.BINARY);
    }
}
