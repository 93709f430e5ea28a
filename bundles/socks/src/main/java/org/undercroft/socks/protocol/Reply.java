package org.undercroft.socks.protocol;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.undercroft.api.net.ConnectFailure;

/** The server's answer to a request. SOCKS 4 has one code for every failure. */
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

    static final byte SOCKS4_GRANTED = 90;
    private static final byte SOCKS4_REJECTED = 91;
    private static final InetSocketAddress NOWHERE = new InetSocketAddress(InetAddress.ofLiteral("0.0.0.0"), 0);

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

    static Reply withCode(int code) {
        return Stream.of(values())
                .filter(reply -> reply.code == code)
                .findFirst()
                .orElse(GENERAL_FAILURE);
    }

    /** The message for a failure, which has no address to report. */
    public ByteBuffer encode(int version) {
        return encode(version, NOWHERE);
    }

    /** {@code address} is resolved. SOCKS 4 has no room for an IPv6 one, and gets zeros. */
    public ByteBuffer encode(int version, InetSocketAddress address) {
        if (version == Wire.SOCKS4) {
            InetAddress host = address.getAddress() instanceof Inet4Address four ? four : NOWHERE.getAddress();
            return ByteBuffer.allocate(8)
                    .put((byte) 0)
                    .put(this == SUCCEEDED ? SOCKS4_GRANTED : SOCKS4_REJECTED)
                    .putShort((short) address.getPort())
                    .put(host.getAddress())
                    .flip();
        }
        ByteBuffer start =
                ByteBuffer.allocate(22).put(Wire.SOCKS5).put((byte) code).put((byte) 0);
        return Wire.putAddress(start, address).flip();
    }
}
