package org.undercroft.launcher.control;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.undercroft.host.ClosedPipeException;

/**
 * Frames over a socket: a type byte, a 32-bit length and the body. One thread receives, and any may send.
 *
 * <p>Sending goes through a thread of its own, because interrupting a thread that is writing would close the socket.
 */
final class Wire implements AutoCloseable {
    private static final int HEADER = 5;

    private final SocketChannel socket;
    private final ExecutorService sender = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("control-sender").daemon().factory());

    Wire(SocketChannel socket) {
        this.socket = socket;
    }

    /** Returns once the frame is written, so a slow reader slows the sender. */
    void send(Frame frame) throws IOException {
        ByteBuffer body = ByteBuffer.wrap(frame.bytes());
        ByteBuffer header = ByteBuffer.allocate(HEADER)
                .put(code(frame.type()))
                .putInt(body.remaining())
                .flip();
        try {
            sender.submit(() -> {
                        while (header.hasRemaining() || body.hasRemaining()) {
                            socket.write(new ByteBuffer[] {header, body});
                        }
                        return frame;
                    })
                    .get();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException | RejectedExecutionException _) {
            throw new ClosedPipeException();
        }
    }

    /** Empty once the other end has gone. */
    Optional<Frame> receive() throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER);
        if (!fill(header)) {
            return Optional.empty();
        }
        int code = header.get(0);
        int length = header.getInt(1);
        Frame.Type[] types = Frame.Type.values();
        if (code < 0 || code >= types.length || length < 0 || length > Frame.LIMIT) {
            throw new IOException("malformed message on the control socket");
        }
        ByteBuffer body = ByteBuffer.allocate(length);
        return fill(body) ? Optional.of(new Frame(types[code], body.flip())) : Optional.empty();
    }

    /** Like {@link #receive}, but hangs up if the whole frame has not come in time. */
    Optional<Frame> receiveWithin(Duration patience) throws IOException {
        CompletableFuture<Boolean> arrived = new CompletableFuture<>();
        var _ = arrived.completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenAccept(inTime -> {
                    if (!inTime) {
                        close();
                    }
                });
        try {
            return receive();
        } finally {
            arrived.complete(true);
        }
    }

    @SuppressWarnings("EnumOrdinal") // Both ends are of one release, and HELLO, which checks that, comes first.
    private static byte code(Frame.Type type) {
        return (byte) type.ordinal();
    }

    private boolean fill(ByteBuffer buffer) {
        try {
            while (buffer.hasRemaining()) {
                if (socket.read(buffer) < 0) {
                    return false;
                }
            }
            return true;
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    public void close() {
        sender.shutdown();
        try {
            socket.close();
        } catch (IOException _) {
            // Everything sent was written before its sender returned.
        }
    }
}
