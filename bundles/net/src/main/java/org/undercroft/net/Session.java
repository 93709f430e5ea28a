package org.undercroft.net;

import io.netty.channel.EventLoop;
import io.netty.channel.epoll.EpollSocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Names;
import org.undercroft.support.Printable;

/** An accepted connection and those made from it. Confined to one event loop, but for {@link #execute}. */
@SuppressWarnings("FutureReturnValueIgnored") // addListener returns the future that it was called on.
final class Session {
    private static final Logger LOG = LoggerFactory.getLogger("net");

    private final Engine engine;
    private final EventLoop loop;
    private final List<EpollSocketChannel> open = new ArrayList<>(2);
    private final List<Runnable> endActions = new ArrayList<>(2);
    private final Consumer<Session> onEnd;
    private boolean over;

    Session(Engine engine, Consumer<Session> onEnd) {
        this.engine = engine;
        this.loop = engine.nextLoop();
        this.onEnd = onEnd;
    }

    /** Runs {@code task} on the session's loop, unless the network has stopped. */
    void execute(Runnable task) {
        try {
            loop.execute(task);
        } catch (RejectedExecutionException _) {
            // Stopping closed the session's channels, so there is nothing left to do.
        }
    }

    void begin(EpollSocketChannel client, Consumer<Connection> handler) {
        call(() -> handler.accept(adopt(client)));
    }

    /** Makes {@code channel} part of the session. On the loop's own thread, registration is done on return. */
    TcpConnection adopt(EpollSocketChannel channel) {
        TcpConnection connection = new TcpConnection(this, channel);
        open.add(channel);
        channel.pipeline().addLast(connection);
        loop.register(channel);
        channel.closeFuture().addListener(_ -> closed(channel));
        engine.configure(channel);
        return connection;
    }

    /** Runs another bundle's callback, unless the session is over. */
    void call(Runnable callback) {
        if (!over && !succeeds(callback)) {
            abort();
        }
    }

    <T> void lookUp(Function<Names, T> question, Consumer<T> answer) {
        Runnable ask = () -> {
            T result = question.apply(SystemNames.INSTANCE);
            execute(() -> call(() -> answer.accept(result)));
        };
        try {
            engine.lookups().execute(() -> {
                if (!succeeds(ask)) {
                    execute(this::abort);
                }
            });
        } catch (RejectedExecutionException _) {
            LOG.warn("dropped a connection: too many name lookups are waiting");
            abort();
        }
    }

    void onEnd(Runnable action) {
        endActions.add(action);
    }

    /** Stops callbacks, and resets whatever is still open. */
    void abort() {
        over = true;
        List.copyOf(open).forEach(Session::reset);
    }

    /** Closes with a reset, so that the far end cannot take a broken stream for a whole one. */
    static void reset(EpollSocketChannel channel) {
        if (channel.isOpen()) {
            channel.config().setSoLinger(0);
            channel.close();
        }
    }

    private void closed(EpollSocketChannel channel) {
        open.remove(channel);
        if (open.isEmpty()) {
            over = true;
            endActions.forEach(Session::succeeds);
            onEnd.accept(this);
        }
    }

    /** A callback whose bundle has been replaced may fail to load a class, which is a {@link LinkageError}. */
    private static boolean succeeds(Runnable callback) {
        try {
            callback.run();
            return true;
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("a connection's handler failed: {}", Printable.of(e.toString()));
            return false;
        }
    }
}
