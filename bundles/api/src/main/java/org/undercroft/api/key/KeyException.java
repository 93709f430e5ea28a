package org.undercroft.api.key;

import org.undercroft.api.CroftException;

/** A key cannot be used. */
public final class KeyException extends CroftException {
    /** Why not. */
    public enum Reason {
        NOT_FOUND,
        EXPIRED,
        PUBLIC_ONLY,
        LOCKED,
        WRONG_PASSPHRASE,
        /** Of another algorithm, or with values that fail validation. */
        UNSUITABLE
    }

    private final Reason reason;

    public KeyException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
