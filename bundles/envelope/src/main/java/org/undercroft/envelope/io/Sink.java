package org.undercroft.envelope.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Buffered output that can be encrypted into where it lies: {@link #reserve} room, fill {@link #array}, and {@link
 * #advance}. Once there is much of it, another thread writes one buffer while the next is filled.
 *
 * <p>Finish with {@link #flush}. Closing drops what is unwritten, and leaves the stream beneath open.
 */
public final class Sink extends OutputStream {
    private static final int FIRST_SIZE = 68 * 1024;
    private static final int LATER_SIZE = 1 << 22;

    private final OutputStream out;
    private @Nullable Background writer;
    private @Nullable Future<byte[]> writing;
    private byte[] array = new byte[FIRST_SIZE];
    private int length;

    public Sink(OutputStream out) {
        this.out = out;
    }

    /** Returns the offset of {@code count} free bytes, at most 68 KiB, in what may be a new array. */
    public int reserve(int count) throws IOException {
        Objects.checkIndex(count, FIRST_SIZE + 1);
        if (array.length - length < count) {
            handOver();
        }
        return length;
    }

    public byte[] array() {
        return array;
    }

    public void advance(int count) {
        length += count;
    }

    @Override
    public void write(int b) throws IOException {
        int offset = reserve(1);
        array[offset] = (byte) b;
        length++;
    }

    @Override
    public void write(byte[] data, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int at = reserve(1);
            int piece = Math.min(count - done, array.length - at);
            System.arraycopy(data, offset + done, array, at, piece);
            length += piece;
            done += piece;
        }
    }

    private void handOver() throws IOException {
        if (array.length < LATER_SIZE) {
            array = Arrays.copyOf(array, LATER_SIZE);
            return;
        }
        if (writer == null) {
            writer = new Background("envelope-writer");
        }
        byte[] full = array;
        int count = length;
        array = writing == null ? new byte[LATER_SIZE] : Background.await(writing);
        length = 0;
        writing = writer.start(() -> {
            out.write(full, 0, count);
            return full;
        });
    }

    @Override
    public void flush() throws IOException {
        if (writing != null) {
            Background.await(writing);
        }
        out.write(array, 0, length);
        length = 0;
        out.flush();
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
        }
    }
}
