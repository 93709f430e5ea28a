package org.undercroft.net.session;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Descriptors;
import org.undercroft.api.net.Dial;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.net.channel.Channel;
import org.undercroft.net.channel.DescriptorChannel;
import org.undercroft.net.channel.Socket;
import org.undercroft.net.channel.StreamChannel;
import org.undercroft.net.channel.UdpChannel;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.loop.Timers;

/** Makes one connection of a session. */
final class Dialler implements Dial {
    /** A Unix socket gives no word when its listener's queue has room again. */
    private static final long UNIX_RETRY_NANOS = 20_000_000;

    private final LiveSession session;
    private final Loop loop;
    private final List<SocketSetting> settings = new ArrayList<>(0);
    private List<InetSocketAddress> sources = List.of();
    private long timeoutNanos;

    Dialler(LiveSession session) {
        this.session = session;
        this.loop = session.loop();
    }

    @Override
    public Dial from(List<InetSocketAddress> sources) {
        this.sources = List.copyOf(sources);
        return this;
    }

    @Override
    public Dial within(Duration timeout) {
        timeoutNanos = Timers.nanos(timeout);
        return this;
    }

    @Override
    public Dial with(SocketSetting setting) {
        settings.add(setting);
        return this;
    }

    @Override
    public void tcp(List<InetSocketAddress> targets, Consumer<Connection> connected, Consumer<ConnectFailure> failed) {
        new TcpAttempts(session, new Departure(sources, settings), timeoutNanos, targets, connected, failed).tryNext();
    }

    @Override
    public void udp(List<InetSocketAddress> targets, Consumer<Connection> connected, Consumer<ConnectFailure> failed) {
        List<Failure> failures = new ArrayList<>();
        for (InetSocketAddress target : targets) {
            try {
                Socket socket = new Departure(sources, settings).connect(target, true, loop.scratch());
                join(new UdpChannel(loop, socket, target), connected);
                return;
            } catch (IOException e) {
                failures.add(Failure.of(e));
            }
        }
        fail(failures.getFirst(), failed);
    }

    @Override
    public void unix(Path path, Consumer<Connection> connected, Consumer<ConnectFailure> failed) {
        long began = loop.timers().now();
        unix(path, began, connected, failed);
    }

    private void unix(Path path, long began, Consumer<Connection> connected, Consumer<ConnectFailure> failed) {
        try {
            Socket socket = Socket.unix(loop.scratch());
            if (connects(socket, path)) {
                join(StreamChannel.of(loop, socket.descriptor(), Socket.NOWHERE), connected);
            } else if (timeoutNanos > 0 && loop.timers().now() - began >= timeoutNanos) {
                fail(Failure.TIMED_OUT, failed);
            } else {
                session.after(UNIX_RETRY_NANOS, () -> unix(path, began, connected, failed));
            }
        } catch (IOException e) {
            fail(Failure.of(e), failed);
        }
    }

    /** Closes {@code socket} unless it connects. */
    private boolean connects(Socket socket, Path path) throws IOException {
        boolean connected = false;
        try {
            for (SocketSetting setting : settings) {
                socket.set(setting);
            }
            connected = socket.connect(path);
            return connected;
        } finally {
            if (!connected) {
                socket.close();
            }
        }
    }

    @Override
    public void open(Opener opener, Consumer<Connection> connected, Consumer<ConnectFailure> failed) {
        AtomicBoolean late = new AtomicBoolean();
        Runnable cancelTimeout = timeoutNanos == 0
                ? () -> {}
                : session.after(timeoutNanos, () -> {
                    late.set(true);
                    fail(Failure.TIMED_OUT, failed);
                });
        session.lookUp(
                _ -> Opened.by(opener),
                opened -> {
                    cancelTimeout.run();
                    if (late.get()) {
                        opened.discard();
                    } else {
                        adopt(opened, connected, failed);
                    }
                },
                Opened::discard);
    }

    private void adopt(Opened opened, Consumer<Connection> connected, Consumer<ConnectFailure> failed) {
        try {
            switch (opened) {
                case Opened.Ready(Descriptors descriptors) -> join(DescriptorChannel.of(loop, descriptors), connected);
                case Opened.Failed(Failure failure) -> fail(failure, failed);
            }
        } catch (IOException e) {
            fail(Failure.of(e), failed);
        }
    }

    private void join(Channel channel, Consumer<Connection> connected) {
        LiveConnection connection = new LiveConnection(session, channel);
        session.call(() -> connected.accept(connection));
    }

    private void fail(Failure failure, Consumer<ConnectFailure> failed) {
        session.call(() -> failed.accept(failure));
    }

    /** What came of an opener. */
    private sealed interface Opened {
        record Ready(Descriptors descriptors) implements Opened {}

        record Failed(Failure failure) implements Opened {}

        static Opened by(Opener opener) {
            try {
                return new Ready(opener.open());
            } catch (IOException e) {
                return new Failed(Failure.of(e));
            }
        }

        default void discard() {
            if (this instanceof Ready(Descriptors descriptors)) {
                DescriptorChannel.discard(descriptors);
            }
        }
    }
}
