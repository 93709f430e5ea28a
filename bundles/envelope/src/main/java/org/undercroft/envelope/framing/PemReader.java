package org.undercroft.envelope.framing;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;
import org.undercroft.envelope.io.Source;

/** Finds PEM blocks among other text, such as an e-mail. */
public final class PemReader {
    /** How much text a search passes over, so that endless input that is no message still gets an answer. */
    private static final int SEARCH_MEBIBYTES = 64;

    private final Lines lines;
    private boolean passedText;

    public PemReader(Source raw) throws IOException {
        lines = new Lines(PlainText.of(raw));
    }

    /** The text between blocks. */
    public Lines lines() {
        return lines;
    }

    /** Reads on past the next line that begins a wanted block, and returns its label. */
    public Optional<String> find(Predicate<String> wanted) throws IOException {
        long limit = lines.bytesSkimmed() + ((long) SEARCH_MEBIBYTES << 20);
        while (lines.bytesSkimmed() < limit && !lines.source().atEnd()) {
            String line = lines.skim(limit);
            Optional<String> label = Boundary.labelOf(line).filter(wanted);
            if (label.isPresent()) {
                return label;
            }
            passedText |= !line.isEmpty();
        }
        return Optional.empty();
    }

    /** Says that {@link #find} found no block called {@code label}. */
    public String describeAbsence(String label) throws IOException {
        return "%s has no line %s%s"
                .formatted(
                        lines.source().name(),
                        Boundary.begin(label),
                        lines.source().atEnd() ? "" : " in its first " + SEARCH_MEBIBYTES + " MiB");
    }

    /** Whether {@link #find} has passed over anything but blank lines. */
    public boolean passedText() {
        return passedText;
    }

    /** The data of the block that has just begun. Reading it to its end leaves {@link #lines} after the block. */
    public Source body(String label) {
        return new Source(new PemBody(lines, label), lines.source().name());
    }
}
