package org.undercroft.net;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.undercroft.support.Problems;

/** The threads and buffers that all connections share. */
final class Engine {
    private static final int MOST_LOOPS = 8;
    private static final int LOOKUP_THREADS = 32;
    private static final int WAITING_LOOKUPS = 4096;
    private static final int LARGEST_READ = 64 * 1024;

    /** The pool grows in steps of 2^7 pages, which is 1 MiB. */
    private static final int PAGE_SIZE = 8192;

    private static final int CHUNK_ORDER = 7;

    private final EventLoopGroup loops;
    private final ThreadPoolExecutor lookups;

    /** A pool of our own, since Netty's default one would outlive this bundle. */
    private final ByteBufAllocator buffers;

    private Engine(int threads) {
        loops = new MultiThreadIoEventLoopGroup(
                threads, new DefaultThreadFactory("net-loop", true), SteadyEpoll.factory());
        buffers = new PooledByteBufAllocator(true, 0, threads, PAGE_SIZE, CHUNK_ORDER, 0, 0, false);
        lookups = new ThreadPoolExecutor(
                LOOKUP_THREADS,
                LOOKUP_THREADS,
                10,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(WAITING_LOOKUPS),
                Thread.ofPlatform().daemon().name("net-lookup-", 1).factory());
        lookups.allowCoreThreadTimeOut(true);
    }

    static Engine start() throws IOException {
        if (!Epoll.isAvailable()) {
            throw new IOException(
                    "cannot load Netty's epoll library, which needs Linux and a temporary folder that allows execution: "
                            + Problems.describe(Epoll.unavailabilityCause()));
        }
        // Netty names channels after a hardware address, and warns if there is none. Those names never leave us.
        System.getProperties().putIfAbsent("io.netty.machineId", "02:00:00:00:00:00");
        return new Engine(Math.min(MOST_LOOPS, Runtime.getRuntime().availableProcessors()));
    }

    static SocketProtocolFamily familyOf(InetAddress address) {
        return address instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
    }

    EventLoop nextLoop() {
        return loops.next();
    }

    /** For work that blocks. It rejects work when too much is waiting. */
    Executor lookups() {
        return lookups;
    }

    /** Makes {@code channel} read only when asked, and survive the end of either direction. */
    void configure(EpollSocketChannel channel) {
        channel.config()
                .setAllocator(buffers)
                .setRecvByteBufAllocator(new AdaptiveRecvByteBufAllocator(512, 2048, LARGEST_READ))
                .setAutoRead(false)
                .setAutoClose(false)
                .setAllowHalfClosure(true)
                .setTcpNoDelay(true)
                .setKeepAlive(true);
    }

    void stop() {
        lookups.shutdownNow();
        loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly(10, TimeUnit.SECONDS);
    }
}
