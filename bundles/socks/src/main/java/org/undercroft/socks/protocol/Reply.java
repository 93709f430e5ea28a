package org.undercroft.socks.protocol;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.undercroft.api.net.ConnectFailure;

/** The server's answer to a request. */
public enum Reply {
    SUCCEEDED(0),
    GENERAL_FAILURE(1),
    NOT_ALLOWED(2),
    NETWORK_UNREACHABLE(3),
    HOST_UNREACHABLE(4),
    CONNECTION_REFUSED(5),
    TTL_EXPIRED(6),
    COMMAND_NOT_SUPPORTED(7),
    ADDRESS_TYPE_NOT_SUPPORTED(8);

    private final int code;

    Reply(int code) {
        this.code = code;
    }

    public static Reply to(ConnectFailure.Kind failure) {
        return switch (failure) {
            case REFUSED -> CONNECTION_REFUSED;
            case NETWORK_UNREACHABLE -> NETWORK_UNREACHABLE;
            case HOST_UNREACHABLE -> HOST_UNREACHABLE;
            case TIMED_OUT -> TTL_EXPIRED;
            default -> GENERAL_FAILURE;
        };
    }

    /** The message for a failure, which has no address to report. */
    public ByteBuffer encode() {
        return encode(new InetSocketAddress(InetAddress.ofLiteral("0.0.0.0"), 0));
    }

    /** {@code bound} is the server's end of its connection to the target. */
    public ByteBuffer encode(InetSocketAddress bound) {
        byte[] address = bound.getAddress().getAddress();
        return ByteBuffer.allocate(6 + address.length)
                .put(Handshake.VERSION)
                .put((byte) code)
                .put((byte) 0)
                .put(address.length == 4 ? Handshake.IPV4 : Handshake.IPV6)
                .put(address)
                .putShort((short) bound.getPort())
                .flip();
    }
}
