package org.undercroft.fw.socket;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;

/** Reads the one thing from a DNS response (RFC 1035, section 4.1) that the resolver does not pass on. */
final class DnsAnswer {
    private static final int POINTER = 0xc0;

    private DnsAnswer() {}

    /** The shortest time to live among the answers, aliases included. Empty if there is none, or it is cut short. */
    static Optional<Duration> leastTtl(ByteBuffer message) {
        try {
            skip(message, 4); // The id and flags.
            int questions = message.getChar();
            int answers = message.getChar();
            skip(message, 4); // The counts of the other sections.
            for (int i = 0; i < questions; i++) {
                skipNameTypeAndClass(message);
            }
            int least = Integer.MAX_VALUE;
            for (int i = 0; i < answers; i++) {
                skipNameTypeAndClass(message);
                least = Math.min(least, Math.max(0, message.getInt()));
                skip(message, message.getChar());
            }
            return answers == 0 ? Optional.empty() : Optional.of(Duration.ofSeconds(least));
        } catch (BufferUnderflowException _) {
            return Optional.empty();
        }
    }

    private static void skipNameTypeAndClass(ByteBuffer message) {
        int length;
        do {
            length = Byte.toUnsignedInt(message.get());
            skip(message, length >= POINTER ? 1 : length);
        } while (length > 0 && length < POINTER);
        skip(message, 4);
    }

    private static void skip(ByteBuffer message, int count) {
        if (count > message.remaining()) {
            throw new BufferUnderflowException();
        }
        message.position(message.position() + count);
    }
}
