package org.undercroft.net.session;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Datagrams;
import org.undercroft.api.net.Dial;
import org.undercroft.api.net.Names;
import org.undercroft.api.net.Relay;
import org.undercroft.api.net.Session;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.net.channel.Bytes;
import org.undercroft.net.channel.Channel;
import org.undercroft.net.channel.Errno;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.loop.Timers;
import org.undercroft.net.relay.LiveRelay;
import org.undercroft.net.relay.Terms;

/**
 * A connection before it is relayed: it reads only when asked, and keeps what nobody has consumed. What came before a
 * reset is still worth relaying, so a broken connection stays until it is next used.
 */
final class LiveConnection implements Connection, Part {
    private static final int MOST_UNCONSUMED = 64 * 1024;
    private static final Duration LONGEST_FAREWELL = Duration.ofSeconds(30);

    /** Reads in a row, before others on the loop have their turn. */
    private static final int TURN = 8;

    private final LiveSession session;
    private final Channel channel;
    private ByteBuffer unconsumed = ByteBuffer.allocate(0);
    private @Nullable Consumer<ByteBuffer> reader;
    private @Nullable Runnable cancelDeadline;
    private @Nullable Runnable onClose;
    private boolean serving;
    private boolean closing;
    private boolean relayed;

    LiveConnection(LiveSession session, Channel channel) {
        this.session = session;
        this.channel = channel;
        channel.onReady(this::serve);
        session.add(this);
    }

    @Override
    public InetSocketAddress local() {
        return channel.local();
    }

    @Override
    public InetSocketAddress remote() {
        return channel.remote();
    }

    @Override
    public Session session() {
        return session;
    }

    @Override
    public void receive(Consumer<ByteBuffer> reader) {
        this.reader = reader;
        serve();
    }

    @Override
    public void send(ByteBuffer message) {
        channel.send(message);
    }

    @Override
    public void set(SocketSetting setting) throws IOException {
        channel.set(setting);
    }

    @Override
    public <T> void lookUp(Function<Names, T> question, Consumer<T> answer) {
        session.lookUp(question, answer, _ -> {});
    }

    @Override
    public void after(Duration delay, Runnable action) {
        session.after(Timers.nanos(delay), action);
    }

    @Override
    public Dial dial() {
        return new Dialler(session);
    }

    @Override
    public void connect(
            List<InetSocketAddress> targets,
            List<InetAddress> sources,
            Duration timeout,
            Consumer<Connection> connected,
            Consumer<ConnectFailure> failed) {
        List<InetSocketAddress> anyPort = new ArrayList<>(sources.size());
        sources.forEach(source -> anyPort.add(new InetSocketAddress(source, 0)));
        dial().from(anyPort).within(timeout).tcp(targets, connected, failed);
    }

    @Override
    public InetSocketAddress expect(
            InetSocketAddress address, Predicate<InetSocketAddress> wanted, Consumer<Connection> came)
            throws IOException {
        return Expectation.listen(session, address, wanted, came);
    }

    @Override
    public Datagrams bindUdp(InetSocketAddress address) throws IOException {
        return SessionDatagrams.bind(session, address);
    }

    @Override
    public void relay(Connection target) {
        prepareRelay(target).start();
    }

    @Override
    public Relay prepareRelay(Connection target) {
        if (!(target instanceof LiveConnection other) || !other.session.equals(session) || other.equals(this)) {
            throw new IllegalArgumentException("a connection can be relayed only to one made from it");
        }
        if (channel.keepsBounds() != other.channel.keepsBounds()) {
            throw new IllegalArgumentException("datagrams cannot be relayed to or from a stream");
        }
        return new Terms(session.all().rates(), terms -> startRelay(terms, other));
    }

    private void startRelay(Terms terms, LiveConnection other) {
        if (channel.isClosed() || other.channel.isClosed()) {
            session.finish(true);
            return;
        }
        LiveRelay relay = new LiveRelay(session.loop(), session, terms, channel, other.channel);
        session.add(_ -> relay.stop());
        relay.start(handOver(), other.handOver());
    }

    /** Drops every callback, so that a relay keeps no replaced bundle in memory, and returns the unconsumed bytes. */
    private ByteBuffer handOver() {
        closeAfter(Duration.ZERO);
        relayed = true;
        reader = null;
        onClose = null;
        ByteBuffer early = unconsumed;
        unconsumed = ByteBuffer.allocate(0);
        return early;
    }

    @Override
    public void closeAfter(Duration delay) {
        if (cancelDeadline != null) {
            cancelDeadline.run();
        }
        cancelDeadline = delay.isZero() || relayed || channel.isClosed()
                ? null
                : session.after(Timers.nanos(delay), () -> lose("timed out"));
    }

    @Override
    public void close() {
        if (relayed) {
            session.finish(true);
        } else if (!closing) {
            closing = true;
            reader = null;
            serve();
            closeAfter(LONGEST_FAREWELL);
        }
    }

    @Override
    public void onClose(Runnable action) {
        onClose = action;
    }

    @Override
    public void onEnd(Runnable action) {
        session.onEnd(action);
    }

    @Override
    public void describe(String owner, Map<String, ?> details) {
        session.describe(owner, details);
    }

    @Override
    public boolean claim(String allowance, int limit) {
        return session.claim(allowance, limit);
    }

    @Override
    public void unclaim(String allowance) {
        session.unclaim(allowance);
    }

    @Override
    public void release(boolean abruptly) {
        reader = null;
        if (abruptly) {
            channel.reset();
        } else {
            channel.close();
        }
    }

    /** Does whatever the channel now allows. A reader that asks for more is served by the loop here, not by recursion. */
    private void serve() {
        if (serving) {
            return;
        }
        serving = true;
        try {
            int turn = 0;
            while (!relayed && !channel.isClosed() && step()) {
                if (++turn == TURN) {
                    session.loop().execute(this::serve);
                    return;
                }
            }
        } catch (IOException e) {
            lose(Errno.describe(e));
        } finally {
            serving = false;
        }
    }

    /** Returns whether there may be more to do. */
    private boolean step() throws IOException {
        boolean flushed = flush();
        if (closing && flushed) {
            channel.receive(Loop.BUFFER_SIZE); // Closing with bytes unread would reset, and might destroy the reply.
            lose(null);
        }
        Consumer<ByteBuffer> waiting = closing ? null : reader;
        if (waiting == null || !flushed) {
            return false;
        }
        int count = unconsumed.remaining() < MOST_UNCONSUMED ? channel.receive(Loop.BUFFER_SIZE) : Channel.END;
        if (count == Channel.END) {
            close();
        } else if (count != Channel.WAIT) {
            reader = null;
            unconsumed = Bytes.joined(unconsumed, session.loop().inbox(), count);
            session.call(() -> waiting.accept(unconsumed));
        }
        return count != Channel.WAIT;
    }

    /** Returns whether nothing is left to send. A failure will be met again by whoever next reads. */
    private boolean flush() {
        try {
            return channel.flush();
        } catch (IOException _) {
            return true;
        }
    }

    private void lose(@Nullable String failure) {
        channel.close();
        closeAfter(Duration.ZERO);
        Runnable action = onClose;
        if (action != null) {
            onClose = null;
            session.remove(this);
            session.call(action);
            return;
        }
        if (failure != null) {
            session.failed(failure);
        }
        session.finish(true);
    }
}
