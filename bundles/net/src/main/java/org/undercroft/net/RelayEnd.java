package org.undercroft.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.io.IOException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * One direction of a relay: what {@code from} reads, {@code to} writes. Both channels are on one event loop, so there
 * is no locking, and nothing here refers to the bundle that asked for the relay.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write arrives at the other end's exceptionCaught.
final class RelayEnd extends ChannelInboundHandlerAdapter {
    /** How long the survivor of a broken relay has to read what was already on its way. */
    private static final long LAST_WORDS_SECONDS = 30;

    private final EpollSocketChannel from;
    private final EpollSocketChannel to;
    private boolean inputEnded;
    private boolean broken;

    RelayEnd(EpollSocketChannel from, EpollSocketChannel to) {
        this.from = from;
        this.to = to;
    }

    /** Begins with what happened to {@code from} before there was a relay. */
    void start(ByteBuf early, boolean alreadyEnded, boolean alreadyBroken) {
        broken |= alreadyBroken;
        if (early.isReadable()) {
            to.writeAndFlush(early, to.voidPromise());
        }
        if (alreadyEnded) {
            endInput();
        } else {
            from.config().setAutoRead(to.isWritable());
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        to.writeAndFlush(bytes, to.voidPromise());
    }

    /** Back-pressure: the other channel reads only while this one can take more. */
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (to.isOpen()) {
            to.config().setAutoRead(from.isWritable());
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent && !inputEnded) {
            endInput();
        }
    }

    /** After a failed write there may be an answer still to read, and the end of input is sure to follow it. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        broken = true;
        if (inputEnded || !(cause instanceof IOException)) {
            Session.reset(from);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (to.isOpen() && (broken || !inputEnded)) {
            Future<?> timer = to.eventLoop().schedule(() -> Session.reset(to), LAST_WORDS_SECONDS, TimeUnit.SECONDS);
            afterWrites(() -> {
                timer.cancel(false);
                Session.reset(to);
            });
        }
    }

    private void endInput() {
        inputEnded = true;
        if (broken) {
            Session.reset(from);
            return;
        }
        afterWrites(() -> to.shutdownOutput().addListener(_ -> closeIfFinished(to)));
        closeIfFinished(from);
    }

    private void afterWrites(Runnable action) {
        to.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(_ -> action.run());
    }

    /** Closes {@code channel} if both its directions have ended. The other may still have bytes to write. */
    private static void closeIfFinished(EpollSocketChannel channel) {
        RelayEnd reading = channel.pipeline().get(RelayEnd.class);
        if (reading != null && reading.inputEnded && channel.isOutputShutdown()) {
            channel.close();
        }
    }
}
