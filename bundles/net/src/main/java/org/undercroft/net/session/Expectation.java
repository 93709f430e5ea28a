package org.undercroft.net.session;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.undercroft.api.net.Connection;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.channel.Errno;
import org.undercroft.net.channel.Socket;
import org.undercroft.net.channel.StreamChannel;
import org.undercroft.net.loop.Loop;

/** A socket that listens for one connection on behalf of a session. */
final class Expectation implements Part {
    private static final int QUEUE = 16;

    private final LiveSession session;
    private final Loop loop;
    private final Socket socket;
    private final Predicate<InetSocketAddress> wanted;
    private final Consumer<Connection> came;
    private boolean closed;

    private Expectation(
            LiveSession session, Socket socket, Predicate<InetSocketAddress> wanted, Consumer<Connection> came) {
        this.session = session;
        this.loop = session.loop();
        this.socket = socket;
        this.wanted = wanted;
        this.came = came;
    }

    static InetSocketAddress listen(
            LiveSession session,
            InetSocketAddress address,
            Predicate<InetSocketAddress> wanted,
            Consumer<Connection> came)
            throws IOException {
        Socket socket = Socket.tcp(address, session.loop().scratch());
        Expectation expectation = new Expectation(session, socket, wanted, came);
        try {
            socket.listen(address, false, QUEUE);
            session.loop().watch(socket.descriptor(), _ -> session.call(expectation::acceptNext));
        } catch (SystemCallException e) {
            socket.close();
            throw e;
        }
        InetSocketAddress bound = socket.local();
        session.add(expectation);
        return bound;
    }

    @Override
    public void release(boolean abruptly) {
        if (!closed) {
            closed = true;
            loop.forget(socket.descriptor(), false);
            socket.close();
        }
    }

    private void acceptNext() {
        try {
            Socket.Accepted caller = closed ? null : socket.accept();
            if (caller != null) {
                consider(StreamChannel.of(loop, caller.descriptor(), caller.remote()));
                loop.execute(() -> session.call(this::acceptNext));
            }
        } catch (SystemCallException e) {
            session.abort(Errno.describe(e));
        }
    }

    private void consider(StreamChannel caller) {
        LiveConnection connection = new LiveConnection(session, caller);
        if (wanted.test(caller.remote())) {
            release(false);
            session.remove(this);
            session.call(() -> came.accept(connection));
        } else {
            connection.release(true);
            session.remove(connection);
        }
    }
}
