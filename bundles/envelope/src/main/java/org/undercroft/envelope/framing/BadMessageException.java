package org.undercroft.envelope.framing;

import org.undercroft.api.CroftException;

/** The input is refused. The message starts with words that tell the kinds of fault apart. */
public final class BadMessageException extends CroftException {
    private BadMessageException(String message) {
        super(message);
    }

    public static BadMessageException truncated(String detail) {
        return new BadMessageException("truncated: " + detail);
    }

    public static BadMessageException tampered(String detail) {
        return new BadMessageException("tampered or damaged: " + detail);
    }

    /** {@code expected} reads like "a catcrypt message". */
    public static BadMessageException foreign(String expected, String detail) {
        return new BadMessageException("not " + expected + ": " + detail);
    }
}
