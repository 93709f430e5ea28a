package org.undercroft.net.listen;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import org.undercroft.net.channel.Channel;
import org.undercroft.net.channel.UdpPort;
import org.undercroft.net.loop.Loop;

/** The datagrams between one client and one of the host's addresses, through a port that others share. */
final class UdpFlow extends Channel {
    // What is kept until the flow is relayed. After that, each datagram is passed on as it comes.
    private static final int MOST_DATAGRAMS = 64;
    private static final int MOST_BYTES = 64 * 1024;

    record Ends(InetSocketAddress client, InetAddress host) {}

    private final UdpPort port;
    private final Ends ends;
    private final Runnable onClose;
    private final Deque<byte[]> unread = new ArrayDeque<>(1);
    private int unreadBytes;
    private boolean stranded;

    UdpFlow(Loop loop, UdpPort port, Ends ends, Runnable onClose) {
        super(loop);
        this.port = port;
        this.ends = ends;
        this.onClose = onClose;
    }

    /** Takes the datagram in the loop's inbox. */
    void arrive(int size) {
        if (unread.size() < MOST_DATAGRAMS && unreadBytes + size <= MOST_BYTES) {
            unread.add(loop.inbox().asSlice(0, size).toArray(JAVA_BYTE));
            unreadBytes += size;
            readable = true;
            tellOwner();
        }
    }

    /** The port is closing, and its descriptor may soon be another's. */
    void strand() {
        stranded = true;
    }

    @Override
    protected int read(int most) {
        byte[] datagram = unread.poll();
        readable = !unread.isEmpty();
        if (datagram == null) {
            return WAIT;
        }
        unreadBytes -= datagram.length;
        MemorySegment.copy(datagram, 0, loop.inbox(), JAVA_BYTE, 0, datagram.length);
        return datagram.length;
    }

    @Override
    protected int write(MemorySegment from, int count, boolean last) {
        if (!stranded) {
            port.send(from, count, ends.client(), ends.host());
        }
        return count;
    }

    @Override
    public void endOutput() {}

    @Override
    public boolean keepsBounds() {
        return true;
    }

    @Override
    public InetSocketAddress local() {
        return new InetSocketAddress(ends.host(), port.local().getPort());
    }

    @Override
    public InetSocketAddress remote() {
        return ends.client();
    }

    @Override
    protected void release() {
        onClose.run();
    }
}
