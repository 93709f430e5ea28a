package org.undercroft.testkit.fuzz;

import java.nio.ByteBuffer;
import java.util.List;

/** An input read as a series of decisions. Once it is used up, every number is zero. */
public final class Choices {
    private final ByteBuffer input;

    public Choices(byte[] input) {
        this.input = ByteBuffer.wrap(input);
    }

    public boolean remain() {
        return input.hasRemaining();
    }

    /** From 0 to 255. */
    public int next() {
        return remain() ? Byte.toUnsignedInt(input.get()) : 0;
    }

    public boolean flag() {
        return next() % 2 == 1;
    }

    public <T> T among(List<T> options) {
        return options.get(next() % options.size());
    }

    /** A count, and then that many bytes. */
    public byte[] piece() {
        return take(next());
    }

    public byte[] rest() {
        return take(input.remaining());
    }

    private byte[] take(int most) {
        byte[] bytes = new byte[Math.min(most, input.remaining())];
        input.get(bytes);
        return bytes;
    }
}
