package org.undercroft.net.session;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.api.net.Connection;
import org.undercroft.net.channel.Socket;
import org.undercroft.net.channel.StreamChannel;
import org.undercroft.net.loop.Loop;

/** Tries to connect to each of some addresses in turn. */
final class TcpAttempts implements Part {
    /** For how long the handshake's last packet waits for data to carry. A server that speaks first waits too. */
    private static final long FIRST_DATA_NANOS = 1_000_000;

    private final LiveSession session;
    private final Departure departure;
    private final long timeoutNanos;
    private final Iterator<InetSocketAddress> targets;
    private final Consumer<Connection> connected;
    private final Consumer<ConnectFailure> failed;
    private @Nullable StreamChannel pending;
    private @Nullable Runnable cancelTimeout;
    private @Nullable Failure firstFailure;

    TcpAttempts(
            LiveSession session,
            Departure departure,
            long timeoutNanos,
            List<InetSocketAddress> targets,
            Consumer<Connection> connected,
            Consumer<ConnectFailure> failed) {
        this.session = session;
        this.departure = departure;
        this.timeoutNanos = timeoutNanos;
        this.targets = List.copyOf(targets).iterator();
        this.connected = connected;
        this.failed = failed;
    }

    void tryNext() {
        if (session.isOver()) {
            return;
        }
        InetSocketAddress target = targets.next();
        Loop loop = session.loop();
        try {
            Socket socket = departure.connect(target, false, loop.scratch());
            StreamChannel channel = StreamChannel.of(loop, socket.descriptor(), target);
            pending = channel;
            session.add(this);
            channel.onReady(() -> settle(channel));
            cancelTimeout = timeoutNanos == 0 ? null : session.after(timeoutNanos, () -> fail(Failure.TIMED_OUT));
        } catch (IOException e) {
            fail(Failure.of(e));
        }
    }

    @Override
    public void release(boolean abruptly) {
        if (pending != null) {
            pending.close();
        }
    }

    /** The first event on a connecting socket gives the outcome. */
    private void settle(StreamChannel channel) {
        try {
            channel.requireConnected();
        } catch (IOException e) {
            fail(Failure.of(e));
            return;
        }
        endAttempt();
        LiveConnection connection = new LiveConnection(session, channel);
        session.call(() -> connected.accept(connection));
        if (channel.isSilent()) {
            session.after(FIRST_DATA_NANOS, channel::acknowledge);
        }
    }

    private void fail(Failure failure) {
        release(false);
        endAttempt();
        Failure first = firstFailure == null ? failure : firstFailure;
        firstFailure = first;
        if (targets.hasNext()) {
            tryNext();
        } else {
            session.call(() -> failed.accept(first));
        }
    }

    private void endAttempt() {
        pending = null;
        session.remove(this);
        if (cancelTimeout != null) {
            cancelTimeout.run();
        }
    }
}
