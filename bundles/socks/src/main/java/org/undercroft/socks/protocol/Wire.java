package org.undercroft.socks.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The pieces that SOCKS messages are made of. */
final class Wire {
    static final byte SOCKS4 = 4;
    static final byte SOCKS5 = 5;

    /** The version in RFC 1929's messages. */
    static final byte LOGIN = 1;

    /** From {@link #addressLength}: too few bytes have come to tell. */
    static final int TOO_SOON = Integer.MAX_VALUE / 2;

    /** From {@link #addressLength}: the type is none of the three. */
    static final int UNKNOWN_TYPE = -1;

    /** A type, a count, 255 characters and a port. */
    static final int LONGEST_ADDRESS = 259;

    private static final byte IPV4 = 1;
    private static final byte NAME = 3;
    private static final byte IPV6 = 4;

    private Wire() {}

    /** The length of the SOCKS 5 address at {@code offset}, with its type and port. */
    static int addressLength(ByteBuffer in, int offset) {
        if (in.remaining() < offset + 2) {
            return TOO_SOON;
        }
        return switch (peek(in, offset)) {
            case IPV4 -> 7;
            case IPV6 -> 19;
            case NAME -> 4 + peek(in, offset + 1);
            default -> UNKNOWN_TYPE;
        };
    }

    /** Takes a SOCKS 5 address, all of which has come. Empty if it is a malformed name. */
    static Optional<InetSocketAddress> takeAddress(ByteBuffer in) {
        byte type = in.get();
        if (type == NAME) {
            return Request.addressOf(new String(takeCounted(in), ISO_8859_1), takePort(in));
        }
        return Optional.of(new InetSocketAddress(host(take(in, type == IPV4 ? 4 : 16)), takePort(in)));
    }

    /** The JDK turns an IPv4-mapped address into the IPv4 address that it would reach. */
    static InetAddress host(byte[] address) {
        try {
            return InetAddress.getByAddress(address);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("an address has 4 or 16 bytes", e);
        }
    }

    static ByteBuffer putAddress(ByteBuffer out, InetSocketAddress address) {
        if (address.isUnresolved()) {
            putCounted(out.put(NAME), address.getHostString().getBytes(ISO_8859_1));
        } else {
            byte[] host = address.getAddress().getAddress();
            out.put(host.length == 4 ? IPV4 : IPV6).put(host);
        }
        return out.putShort((short) address.getPort());
    }

    static ByteBuffer putCounted(ByteBuffer out, byte[] bytes) {
        return out.put((byte) bytes.length).put(bytes);
    }

    static int peek(ByteBuffer in, int offset) {
        return Byte.toUnsignedInt(in.get(in.position() + offset));
    }

    static ByteBuffer skip(ByteBuffer in, int count) {
        return in.position(in.position() + count);
    }

    static byte[] take(ByteBuffer in, int count) {
        byte[] bytes = new byte[count];
        in.get(bytes);
        return bytes;
    }

    static byte[] takeCounted(ByteBuffer in) {
        return take(in, Byte.toUnsignedInt(in.get()));
    }

    static int takePort(ByteBuffer in) {
        return Short.toUnsignedInt(in.getShort());
    }

    static ByteBuffer pair(int first, int second) {
        return ByteBuffer.wrap(new byte[] {(byte) first, (byte) second});
    }
}
