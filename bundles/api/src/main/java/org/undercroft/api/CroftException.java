package org.undercroft.api;

/**
 * A failure that a user can act on. The message names the thing, the fault and the remedy, and holds no secret.
 * A command that throws one prints the message alone and exits with status 1.
 */
public class CroftException extends RuntimeException {
    public CroftException(String message) {
        super(message);
    }

    public CroftException(String message, Throwable cause) {
        super(message, cause);
    }
}
