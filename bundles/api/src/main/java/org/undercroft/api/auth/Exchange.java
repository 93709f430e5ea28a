package org.undercroft.api.auth;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A method's own conversation with one client, between the choice of method and the request. It owns no socket, and
 * needs no closing. Calls come one at a time, though not on one thread.
 */
@ConsumerType
public interface Exchange {
    /**
     * The length of the message that begins {@code input}, which may be more than has come; or zero if it is too soon
     * to tell. Neither blocks nor moves the buffer's position.
     */
    int lengthOf(ByteBuffer input);

    /** Answers one whole message. May block. The server takes an exception as a failure. */
    Step answer(ByteBuffer message);

    /** What the server is to do next. */
    sealed interface Step {
        /** To be sent first, as it is. May be empty. */
        ByteBuffer reply();

        /** Wait for another message. */
        record Continue(ByteBuffer reply) implements Step {}

        /** Read the request. The client is {@code user}, and satisfies every rule that asks for this method. */
        record Done(ByteBuffer reply, String user, Optional<Protection> protection) implements Step {}

        /** Log the reason, and close. */
        record Failed(ByteBuffer reply, String reason) implements Step {}
    }
}
