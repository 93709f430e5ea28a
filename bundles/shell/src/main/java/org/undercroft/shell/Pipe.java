package org.undercroft.shell;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.undercroft.host.ClosedPipeException;
import org.undercroft.support.ChunkedOutput;
import org.undercroft.support.RefilledInput;

/**
 * A bounded buffer of bytes between two stages. Unlike a Unix pipe, it does not let the output of a writer that failed
 * pass for a whole stream: where that ends, the reader gets an error.
 */
final class Pipe {
    private static final int CAPACITY = 256 << 10;
    private static final int PIECE = 64 << 10;

    private final Deque<byte[]> pieces = new ArrayDeque<>();
    private int held;
    private boolean reading = true;
    private boolean writing = true;
    private boolean whole;

    InputStream source() {
        return new RefilledInput() {
            @Override
            protected byte[] refill() throws IOException {
                return take();
            }
        };
    }

    OutputStream sink() {
        return new ChunkedOutput(PIECE) {
            @Override
            protected void accept(byte[] piece) throws IOException {
                put(piece);
            }
        };
    }

    synchronized void stopReading() {
        reading = false;
        notifyAll();
    }

    synchronized void stopWriting(boolean succeeded) {
        writing = false;
        whole = succeeded;
        notifyAll();
    }

    private synchronized void put(byte[] piece) throws IOException {
        awaitWhile(() -> reading && held >= CAPACITY);
        if (!reading) {
            throw new ClosedPipeException();
        }
        pieces.add(piece);
        held += piece.length;
        notifyAll();
    }

    private synchronized byte[] take() throws IOException {
        awaitWhile(() -> writing && pieces.isEmpty());
        if (pieces.isEmpty()) {
            if (!whole) {
                throw new ClosedPipeException();
            }
            return new byte[0];
        }
        byte[] piece = pieces.remove();
        held -= piece.length;
        notifyAll();
        return piece;
    }

    private synchronized void awaitWhile(BooleanSupplier blocked) throws InterruptedIOException {
        try {
            while (blocked.getAsBoolean()) {
                wait();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
