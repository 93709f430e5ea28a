package org.undercroft.api.auth;

import java.util.Optional;

/** What a method makes of a client. */
public sealed interface Decision {
    /**
     * The client may go on.
     *
     * @param user the name that {@code user:} and {@code group:} test, if the method proved one
     */
    record Accepted(Optional<String> user) implements Decision {}

    /**
     * The client may not go on by this method.
     *
     * @param reason for the log, and never for the client; it holds no secret
     */
    record Refused(String reason) implements Decision {}

    static Decision accept(String user) {
        return new Accepted(Optional.of(user));
    }

    static Decision refuse(String reason) {
        return new Refused(reason);
    }
}
