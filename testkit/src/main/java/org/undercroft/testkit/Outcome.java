package org.undercroft.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

/** How a program ended. */
public final class Outcome {
    private final int status;
    private final byte[] bytes;
    private final String err;

    public Outcome(int status, byte[] bytes, String err) {
        this.status = status;
        this.bytes = bytes;
        this.err = err;
    }

    public int status() {
        return status;
    }

    /** Standard output. */
    public byte[] bytes() {
        return bytes.clone();
    }

    /** Standard output, as text. */
    public String out() {
        return new String(bytes, UTF_8);
    }

    public String err() {
        return err;
    }

    @Override
    public String toString() {
        return "status %d\n--- stdout\n%.4000s\n--- stderr\n%.8000s".formatted(status, out(), err);
    }
}
