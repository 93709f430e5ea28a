package org.undercroft.tripe.exchange;

import java.util.List;
import org.undercroft.tripe.core.Message;

/** Ends the handling of a bad message. Anyone can provoke one, so it is cheap: it records no stack trace. */
final class Rejection extends Exception {
    private final Trouble trouble;
    private final List<String> tokens;

    private Rejection(Trouble trouble, List<String> tokens) {
        super(null, null, false, false);
        this.trouble = trouble;
        this.tokens = tokens;
    }

    /** {@code tokens} follow {@code KX peer} in the warning. With none, there is no warning. */
    static Rejection of(Trouble trouble, String... tokens) {
        return new Rejection(trouble, List.of(tokens));
    }

    static Rejection unexpected(Message type) {
        return of(Trouble.STRAY, "unexpected", type.label());
    }

    static Rejection invalid(Message type) {
        return of(Trouble.ALGORITHMS, "invalid", type.label());
    }

    static Rejection rateLimited() {
        return of(Trouble.STRAY, "rate-limited");
    }

    Trouble trouble() {
        return trouble;
    }

    List<String> tokens() {
        return tokens;
    }
}
