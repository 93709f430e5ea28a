package org.undercroft.api.command;

import org.undercroft.api.CroftException;

/** The command line is wrong. The command prints the message and its usage, and exits with status 2. */
public final class UsageException extends CroftException {
    public UsageException(String message) {
        super(message);
    }
}
