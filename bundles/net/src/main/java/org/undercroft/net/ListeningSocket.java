package org.undercroft.net;

import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.unix.IntegerUnixChannelOption;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Listener;
import org.undercroft.support.Addresses;

/** A listener, and the sessions that it began. Its state changes on its own event loop; sessions run on any. */
@SuppressWarnings("FutureReturnValueIgnored") // Closing cannot usefully fail, and the timers only set flags or close.
final class ListeningSocket extends ChannelInboundHandlerAdapter implements Listener {
    private static final Logger LOG = LoggerFactory.getLogger("net");
    private static final IntegerUnixChannelOption IPV6_ONLY = new IntegerUnixChannelOption("IPV6_V6ONLY", 41, 26);

    private final Engine engine;
    private final EpollServerSocketChannel channel;
    private final EventLoop loop;
    private final InetSocketAddress address;
    private final Duration handoverTime;
    private final Consumer<ListeningSocket> onEnd;
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
    private final CountDownLatch ended = new CountDownLatch(1);

    /** The timer that will close a released listener. Whoever takes it from here decides the listener's fate. */
    private final AtomicReference<@Nullable Future<?>> expiry = new AtomicReference<>();

    private @Nullable Consumer<Connection> handler;
    private int limit;
    private boolean resting;

    private ListeningSocket(
            Engine engine, EpollServerSocketChannel channel, Duration handoverTime, Consumer<ListeningSocket> onEnd) {
        this.engine = engine;
        this.channel = channel;
        this.loop = channel.eventLoop();
        this.address = channel.localAddress();
        this.handoverTime = handoverTime;
        this.onEnd = onEnd;
    }

    static ListeningSocket bind(
            Engine engine, InetSocketAddress address, Duration handoverTime, Consumer<ListeningSocket> onEnd)
            throws IOException {
        EpollServerSocketChannel channel;
        try {
            channel = new EpollServerSocketChannel(Engine.familyOf(address.getAddress()));
        } catch (RuntimeException e) {
            throw cannotListen(address, e);
        }
        channel.config().setAutoRead(false).setReuseAddress(true);
        if (address.getAddress() instanceof Inet6Address) {
            channel.config().setOption(IPV6_ONLY, 1);
        }
        engine.nextLoop().register(channel).syncUninterruptibly();
        ChannelFuture bound = channel.bind(address).awaitUninterruptibly();
        if (!bound.isSuccess()) {
            channel.close().awaitUninterruptibly();
            throw cannotListen(address, bound.cause());
        }
        ListeningSocket listener = new ListeningSocket(engine, channel, handoverTime, onEnd);
        channel.pipeline().addLast(listener);
        return listener;
    }

    private static IOException cannotListen(InetSocketAddress address, Throwable cause) {
        return new IOException("cannot listen on " + Addresses.show(address) + ": " + Failure.describe(cause), cause);
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public int connections() {
        return sessions.size();
    }

    @Override
    public void accept(int limit, Consumer<Connection> handler) {
        change(() -> {
            this.limit = limit;
            this.handler = handler;
        });
    }

    @Override
    public void release() {
        change(() -> {
            handler = null;
            if (channel.isOpen()) {
                expiry.set(loop.schedule(this::expire, handoverTime.toMillis(), TimeUnit.MILLISECONDS));
            }
        });
    }

    /** Claims the listener, if it was released and is still waiting. */
    boolean takeOver() {
        Future<?> timer = expiry.getAndSet(null);
        if (timer != null) {
            timer.cancel(false);
        }
        return timer != null;
    }

    private void expire() {
        if (expiry.getAndSet(null) != null) {
            channel.close();
            settle();
        }
    }

    @Override
    public void close() {
        change(() -> {
            handler = null;
            channel.close();
        });
    }

    @Override
    public void abort() {
        close();
        sessions.forEach(session -> session.execute(session::abort));
    }

    @Override
    public void awaitEnd() throws InterruptedException {
        ended.await();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object accepted) {
        EpollSocketChannel client = (EpollSocketChannel) accepted;
        if (handler == null) {
            client.unsafe().closeForcibly();
            return;
        }
        Consumer<Connection> current = handler;
        Session session = new Session(engine, this::forget);
        sessions.add(session);
        session.execute(() -> session.begin(client, current));
        settle();
    }

    /** Accepting fails when descriptors run out. Trying again at once would only spin. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.warn("cannot accept on {}: {}; pausing for a second", Addresses.show(address), Failure.describe(cause));
        rest(true);
        loop.schedule(() -> rest(false), 1, TimeUnit.SECONDS);
    }

    private void rest(boolean now) {
        resting = now;
        settle();
    }

    private void forget(Session session) {
        sessions.remove(session);
        try {
            loop.execute(this::settle);
        } catch (RejectedExecutionException _) {
            endIfDone();
        }
    }

    /** Makes a change on the event loop, and waits for it. */
    private void change(Runnable change) {
        try {
            loop.submit(() -> {
                        change.run();
                        settle();
                    })
                    .syncUninterruptibly();
        } catch (RejectedExecutionException _) {
            // The network has stopped, and closed this listener as it did.
        }
    }

    private void settle() {
        if (channel.isOpen()) {
            channel.config().setAutoRead(handler != null && !resting && sessions.size() < limit);
        }
        endIfDone();
    }

    private void endIfDone() {
        if (!channel.isOpen() && sessions.isEmpty()) {
            onEnd.accept(this);
            ended.countDown();
        }
    }
}
