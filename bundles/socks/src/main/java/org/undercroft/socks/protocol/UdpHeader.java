package org.undercroft.socks.protocol;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Optional;

/** What precedes the data in each datagram between a client and the server. */
public final class UdpHeader {
    /** Two reserved bytes, and the fragment's number. */
    private static final int BEFORE_ADDRESS = 3;

    private static final int LONGEST_WITH_LITERAL = 22;

    private UdpHeader() {}

    /** Takes the header from {@code datagram}, and gives its address. Empty for a fragment, or if it is malformed. */
    public static Optional<InetSocketAddress> take(ByteBuffer datagram) {
        int length = Wire.addressLength(datagram, BEFORE_ADDRESS);
        if (length == Wire.UNKNOWN_TYPE
                || datagram.remaining() < BEFORE_ADDRESS + length
                || Wire.peek(datagram, 2) != 0) {
            return Optional.empty();
        }
        return Wire.takeAddress(Wire.skip(datagram, BEFORE_ADDRESS));
    }

    /** A datagram that brings {@code data} from {@code sender}, which is resolved. */
    public static ByteBuffer before(ByteBuffer data, InetSocketAddress sender) {
        ByteBuffer datagram = ByteBuffer.allocate(LONGEST_WITH_LITERAL + data.remaining());
        return Wire.putAddress(datagram.position(BEFORE_ADDRESS), sender)
                .put(data)
                .flip();
    }
}
