package org.undercroft.catsign.format;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.envelope.framing.Boundary;

/** The PEM labels that can start a signature, and the flags that each implies. */
public enum Label {
    SIGNATURE("CATSIGN SIGNATURE", "detached"),
    MESSAGE("CATSIGN MESSAGE", "!detached"),
    TEXT_HEADER("CATSIGN MESSAGE HEADER", "!binary !detached"),
    /** A binary signature that has been through {@code encode}. */
    PLAIN(Boundary.DEFAULT_LABEL, "");

    private final String text;
    private final String flags;

    Label(String text, String flags) {
        this.text = text;
        this.flags = flags;
    }

    static Optional<Label> named(String text) {
        return Stream.of(values()).filter(label -> label.text.equals(text)).findFirst();
    }

    static Label of(Header header) {
        if (header.detached()) {
            return SIGNATURE;
        }
        return header.binary() ? MESSAGE : TEXT_HEADER;
    }

    public String text() {
        return text;
    }

    /** Spelt as by {@link Header#flags}. */
    public String flags() {
        return flags;
    }

    boolean suits(Header header) {
        return flags.isEmpty() || header.flags().containsAll(List.of(flags.split(" ", -1)));
    }
}
