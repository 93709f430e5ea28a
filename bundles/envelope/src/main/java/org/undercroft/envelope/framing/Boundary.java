package org.undercroft.envelope.framing;

import java.util.Optional;

/** The lines around a PEM block. */
public final class Boundary {
    /** What {@code encode} calls a block unless told otherwise. */
    public static final String DEFAULT_LABEL = "MESSAGE";

    public static final int LONGEST_LABEL = 200;

    private static final String BEGIN = "-----BEGIN ";
    private static final String DASHES = "-----";

    private Boundary() {}

    public static String begin(String label) {
        return BEGIN + label + DASHES;
    }

    public static String end(String label) {
        return "-----END " + label + DASHES;
    }

    /** The label of the block that {@code line} begins, if it begins one. */
    static Optional<String> labelOf(String line) {
        if (!line.startsWith(BEGIN) || !line.endsWith(DASHES)) {
            return Optional.empty();
        }
        return Optional.of(line.substring(BEGIN.length(), line.length() - DASHES.length()))
                .filter(Boundary::isLabel);
    }

    public static boolean isLabel(String label) {
        return !label.isEmpty()
                && label.length() <= LONGEST_LABEL
                && label.chars().allMatch(c -> c >= ' ' && c <= '~');
    }
}
