package org.undercroft.tunnels.offload;

/** The fields of IP and TCP headers. {@code ip} and {@code tcp} are where those headers start in an array. */
final class Headers {
    static final int IPV4_SIZE = 20;
    static final int IPV4_LENGTH = 2;
    static final int IPV4_ID = 4;
    static final int IPV4_FRAGMENT = 6;
    static final int IPV4_PROTOCOL = 9;
    static final int IPV4_CHECKSUM = 10;
    static final int IPV4_ADDRESSES = 12;

    static final int IPV6_SIZE = 40;
    static final int IPV6_LENGTH = 4;
    static final int IPV6_NEXT_HEADER = 6;
    static final int IPV6_ADDRESSES = 8;

    static final int TCP = 6;
    static final int TCP_SIZE = 20;
    static final int TCP_SEQUENCE = 4;
    static final int TCP_ACKNOWLEDGEMENT = 8;
    static final int TCP_DATA_OFFSET = 12;
    static final int TCP_FLAGS = 13;
    static final int TCP_WINDOW = 14;
    static final int TCP_CHECKSUM = 16;
    static final int TCP_URGENT = 18;

    static final int FIN = 0x01;
    static final int PSH = 0x08;
    static final int ACK = 0x10;

    private Headers() {}

    static boolean isIpv4(byte[] bytes, int ip) {
        return (bytes[ip] & 0xf0) == 0x40;
    }

    static int tcpSize(byte[] bytes, int tcp) {
        return (bytes[tcp + TCP_DATA_OFFSET] & 0xf0) >> 2;
    }

    /** Records a packet's whole length, and for IPv4 renews the checksum of the header. */
    static void setLength(byte[] bytes, int ip, int tcp, int length) {
        if (isIpv4(bytes, ip)) {
            put16(bytes, ip + IPV4_LENGTH, length);
            put16(bytes, ip + IPV4_CHECKSUM, 0);
            put16(bytes, ip + IPV4_CHECKSUM, ~Checksum.sum(bytes, ip, tcp - ip));
        } else {
            put16(bytes, ip + IPV6_LENGTH, length - IPV6_SIZE);
        }
    }

    /** The sum of what TCP's checksum covers outside TCP's own {@code tcpLength} bytes. */
    static int pseudoHeader(byte[] bytes, int ip, int tcpLength) {
        int addresses = isIpv4(bytes, ip)
                ? Checksum.sum(bytes, ip + IPV4_ADDRESSES, IPV4_SIZE - IPV4_ADDRESSES)
                : Checksum.sum(bytes, ip + IPV6_ADDRESSES, IPV6_SIZE - IPV6_ADDRESSES);
        return Checksum.fold((long) addresses + TCP + tcpLength);
    }

    static int get16(byte[] bytes, int at) {
        return (bytes[at] & 0xff) << Byte.SIZE | (bytes[at + 1] & 0xff);
    }

    static int get32(byte[] bytes, int at) {
        return get16(bytes, at) << Short.SIZE | get16(bytes, at + Short.BYTES);
    }

    static void put16(byte[] bytes, int at, int value) {
        bytes[at] = (byte) (value >> Byte.SIZE);
        bytes[at + 1] = (byte) value;
    }

    static void put32(byte[] bytes, int at, int value) {
        put16(bytes, at, value >> Short.SIZE);
        put16(bytes, at + Short.BYTES, value);
    }
}
