package org.undercroft.net;

import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.api.net.Connection;

/** Carries out one {@link Connection#connect}, an address at a time. */
@SuppressWarnings("FutureReturnValueIgnored") // addListener returns the future that it was called on.
final class Dialler {
    private final Session session;
    private final Iterator<InetSocketAddress> targets;
    private final List<InetAddress> sources;
    private final Duration timeout;
    private final Consumer<Connection> connected;
    private final Consumer<ConnectFailure> failed;
    private @Nullable Failure firstFailure;

    Dialler(
            Session session,
            List<InetSocketAddress> targets,
            List<InetAddress> sources,
            Duration timeout,
            Consumer<Connection> connected,
            Consumer<ConnectFailure> failed) {
        this.session = session;
        this.targets = List.copyOf(targets).iterator();
        this.sources = List.copyOf(sources);
        this.timeout = timeout;
        this.connected = connected;
        this.failed = failed;
    }

    void tryNext() {
        InetSocketAddress target = targets.next();
        Optional<InetSocketAddress> source = sources.stream()
                .filter(address -> Engine.familyOf(address) == Engine.familyOf(target.getAddress()))
                .map(address -> new InetSocketAddress(address, 0))
                .findFirst();
        if (source.isEmpty() && !sources.isEmpty()) {
            fail(new Failure(ConnectFailure.Kind.NETWORK_UNREACHABLE, "no outgoing address of that family"));
            return;
        }
        try {
            attempt(target, source.orElse(null));
        } catch (ChannelException e) {
            fail(Failure.of(e, true));
        }
    }

    private void attempt(InetSocketAddress target, @Nullable InetSocketAddress source) {
        EpollSocketChannel channel = new EpollSocketChannel(Engine.familyOf(target.getAddress()));
        TcpConnection connection = session.adopt(channel);
        channel.config().setConnectTimeoutMillis(Math.clamp(timeout.toMillis(), 0, Integer.MAX_VALUE));
        if (source != null) {
            // Choosing the port at connect time lets different targets share it, so ports do not run out.
            channel.config().setOption(EpollChannelOption.IP_BIND_ADDRESS_NO_PORT, true);
        }
        ChannelFuture attempt = channel.connect(target, source);
        boolean immediate = attempt.isDone();
        attempt.addListener(_ -> session.call(() -> {
            if (attempt.isSuccess()) {
                connected.accept(connection);
            } else {
                channel.close();
                fail(Failure.of(attempt.cause(), immediate));
            }
        }));
    }

    private void fail(Failure failure) {
        if (firstFailure == null) {
            firstFailure = failure;
        }
        if (targets.hasNext()) {
            tryNext();
        } else {
            failed.accept(firstFailure);
        }
    }
}
