package org.undercroft.api.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** A UDP socket that belongs to a session. For that session's callbacks only. */
@ProviderType
public interface Datagrams {
    InetSocketAddress local();

    /** Gives {@code receiver} each datagram from now on. */
    void receive(Receiver receiver);

    /** Takes datagrams. */
    @ConsumerType
    @FunctionalInterface
    interface Receiver {
        /** The buffer is good only during the call. */
        void received(ByteBuffer datagram, InetSocketAddress sender);
    }

    /** Sends {@code datagram}, or returns false if there is no room or no route. */
    boolean send(ByteBuffer datagram, InetSocketAddress to);

    /**
     * Counts {@code bytes} in the session's {@link Session#bytesIn} if {@code inward}, else in {@link Session#bytesOut}.
     */
    void count(int bytes, boolean inward);

    /** Takes {@code bytes} from a {@linkplain Relay#share shared rate}, or returns false if it is used up for now. */
    boolean spend(String allowance, long bytesPerSecond, int bytes);

    /** Has the kernel drop datagrams from anyone but {@code peer}. */
    void connect(InetSocketAddress peer) throws IOException;

    void set(SocketSetting setting) throws IOException;

    void close();
}
