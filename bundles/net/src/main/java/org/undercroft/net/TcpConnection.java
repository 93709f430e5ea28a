package org.undercroft.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Names;

/** A connection before it is relayed: it reads only when asked, and keeps what nobody has consumed. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write arrives at exceptionCaught.
final class TcpConnection extends ChannelInboundHandlerAdapter implements Connection {
    private static final int MOST_UNCONSUMED = 64 * 1024;

    private final Session session;
    private final EpollSocketChannel channel;
    private ByteBuffer unconsumed = ByteBuffer.allocate(0);
    private boolean unseenBytes;
    private boolean inputEnded;
    private boolean broken;
    private @Nullable Consumer<ByteBuffer> reader;
    private @Nullable Future<?> deadline;

    TcpConnection(Session session, EpollSocketChannel channel) {
        this.session = session;
        this.channel = channel;
    }

    @Override
    public InetSocketAddress local() {
        return channel.localAddress();
    }

    @Override
    public InetSocketAddress remote() {
        return channel.remoteAddress();
    }

    @Override
    public void receive(Consumer<ByteBuffer> reader) {
        this.reader = reader;
        serveReader();
    }

    @Override
    public void send(ByteBuffer message) {
        channel.writeAndFlush(channel.alloc().ioBuffer(message.remaining()).writeBytes(message), channel.voidPromise());
    }

    @Override
    public <T> void lookUp(Function<Names, T> question, Consumer<T> answer) {
        session.lookUp(question, answer);
    }

    @Override
    public void connect(
            List<InetSocketAddress> targets,
            List<InetAddress> sources,
            Duration timeout,
            Consumer<Connection> connected,
            Consumer<ConnectFailure> failed) {
        new Dialler(session, targets, sources, timeout, connected, failed).tryNext();
    }

    @Override
    public void relay(Connection target) {
        if (!(target instanceof TcpConnection other) || !other.session.equals(session) || other.equals(this)) {
            throw new IllegalArgumentException("a connection can be relayed only to one made from it");
        }
        if (!channel.isOpen() || !other.channel.isOpen()) {
            session.abort();
            return;
        }
        RelayEnd near = new RelayEnd(channel, other.channel);
        RelayEnd far = new RelayEnd(other.channel, channel);
        channel.pipeline().replace(this, null, near);
        other.channel.pipeline().replace(other, null, far);
        handOver(near);
        other.handOver(far);
    }

    private void handOver(RelayEnd end) {
        closeAfter(Duration.ZERO);
        end.start(Unpooled.wrappedBuffer(unconsumed), inputEnded, broken);
    }

    @Override
    public void closeAfter(Duration delay) {
        if (deadline != null) {
            deadline.cancel(false);
        }
        deadline = delay.isZero()
                ? null
                : channel.eventLoop().schedule(() -> channel.close(), delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        reader = null;
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
    }

    @Override
    public void onEnd(Runnable action) {
        session.onEnd(action);
    }

    /** Netty also reads unasked when the far end closes, but then no more than the kernel was holding. */
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            ByteBuffer joined = ByteBuffer.allocate(unconsumed.remaining() + bytes.readableBytes());
            bytes.readBytes(joined.put(unconsumed));
            unconsumed = joined.flip();
            unseenBytes = true;
        } finally {
            bytes.release();
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        serveReader();
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            inputEnded = true;
            serveReader();
        }
    }

    /** What came before a reset is still worth relaying, so a broken connection stays until it is next used. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        broken = true;
        if (!(cause instanceof IOException)) {
            session.abort();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        closeAfter(Duration.ZERO);
        session.abort();
    }

    private void serveReader() {
        Consumer<ByteBuffer> waiting = reader;
        if (waiting == null) {
            return;
        }
        if (unseenBytes) {
            reader = null;
            unseenBytes = false;
            session.call(() -> waiting.accept(unconsumed));
        } else if (inputEnded || unconsumed.remaining() >= MOST_UNCONSUMED) {
            close();
        } else {
            channel.read();
        }
    }
}
