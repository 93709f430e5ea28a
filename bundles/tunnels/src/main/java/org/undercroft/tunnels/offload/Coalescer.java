package org.undercroft.tunnels.offload;

import static org.undercroft.tunnels.offload.Frame.PREFIX;
import static org.undercroft.tunnels.offload.Headers.get16;
import static org.undercroft.tunnels.offload.Headers.get32;

import java.util.Arrays;
import org.undercroft.api.tunnel.Packets;

/**
 * Joins neighbouring TCP segments into one frame. It never waits or reorders, and it joins only packets that
 * {@link Segmenter} would give back. The kernel trusts a joined frame's checksums, so they are checked here.
 */
public final class Coalescer {
    private static final int FIRST_BYTE_WITHOUT_OPTIONS = 0x45;
    private static final int MORE_FRAGMENTS_AND_OFFSET = 0x3fff;

    private Coalescer() {}

    /** The index after the last packet that can share a frame with packet {@code first}. */
    public static int endOfRun(Packets batch, int first) {
        int end = first + 1;
        int headers = end == batch.count() ? 0 : joinableHeaders(batch, first);
        if (headers == 0) {
            return end;
        }
        int total = batch.length(first);
        while (end < batch.count()
                && batch.length(end - 1) == batch.length(first)
                && batch.length(end) <= batch.length(first)
                && total + batch.length(end) - headers <= Packets.MAX_LENGTH
                && joinableHeaders(batch, end) == headers
                && follows(batch.bytes(), batch.offset(end - 1), batch.offset(end), headers)) {
            total += batch.length(end++) - headers;
        }
        return end;
    }

    /** Fills the frame with a run that {@link #endOfRun} found, and returns its size. */
    public static int join(Packets batch, int first, int end, Frame frame) {
        Arrays.fill(frame.head, 0, PREFIX, (byte) 0);
        if (end == first + 1) {
            frame.copyIn(0, frame.head, 0, PREFIX);
            frame.copyIn(PREFIX, batch.bytes(), batch.offset(first), batch.length(first));
            return PREFIX + batch.length(first);
        }
        byte[] bytes = batch.bytes();
        int ip = batch.offset(first);
        int ipSize = ipSize(bytes, ip);
        int headers = ipSize + Headers.tcpSize(bytes, ip + ipSize);
        int length = headers;
        for (int i = first; i < end; i++) {
            frame.copyIn(PREFIX + length, bytes, batch.offset(i) + headers, batch.length(i) - headers);
            length += batch.length(i) - headers;
        }
        byte[] head = frame.head;
        int tcp = PREFIX + ipSize;
        System.arraycopy(bytes, ip, head, PREFIX, headers);
        Headers.setLength(head, PREFIX, tcp, length);
        head[tcp + Headers.TCP_FLAGS] = bytes[batch.offset(end - 1) + ipSize + Headers.TCP_FLAGS];
        Headers.put16(head, tcp + Headers.TCP_CHECKSUM, Headers.pseudoHeader(head, PREFIX, length - ipSize));
        head[Frame.FLAGS] = Frame.NEEDS_CHECKSUM;
        head[Frame.KIND] = Headers.isIpv4(bytes, ip) ? Frame.TCP_IPV4 : Frame.TCP_IPV6;
        frame.setField(Frame.HEADER_LENGTH, headers);
        frame.setField(Frame.SEGMENT_SIZE, batch.length(first) - headers);
        frame.setField(Frame.CHECKSUM_START, ipSize);
        frame.setField(Frame.CHECKSUM_OFFSET, Headers.TCP_CHECKSUM);
        frame.copyIn(0, head, 0, PREFIX + headers);
        return PREFIX + length;
    }

    /** The size of a packet's headers if it is a sound and ordinary TCP segment with a payload, or else zero. */
    private static int joinableHeaders(Packets batch, int index) {
        byte[] bytes = batch.bytes();
        int ip = batch.offset(index);
        int length = batch.length(index);
        if (length == 0 || length <= ipSize(bytes, ip) + Headers.TCP_SIZE || !isPlainTcp(bytes, ip, length)) {
            return 0;
        }
        int tcp = ip + ipSize(bytes, ip);
        int tcpSize = Headers.tcpSize(bytes, tcp);
        int tcpLength = ip + length - tcp;
        boolean joinable = tcpSize >= Headers.TCP_SIZE
                && tcpSize < tcpLength
                && (bytes[tcp + Headers.TCP_FLAGS] & ~Headers.PSH) == Headers.ACK
                && Checksum.fold(
                                (long) Headers.pseudoHeader(bytes, ip, tcpLength) + Checksum.sum(bytes, tcp, tcpLength))
                        == Checksum.VALID;
        return joinable ? tcp - ip + tcpSize : 0;
    }

    private static boolean isPlainTcp(byte[] bytes, int ip, int length) {
        if (bytes[ip] == FIRST_BYTE_WITHOUT_OPTIONS) {
            return bytes[ip + Headers.IPV4_PROTOCOL] == Headers.TCP
                    && get16(bytes, ip + Headers.IPV4_LENGTH) == length
                    && (get16(bytes, ip + Headers.IPV4_FRAGMENT) & MORE_FRAGMENTS_AND_OFFSET) == 0
                    && Checksum.sum(bytes, ip, Headers.IPV4_SIZE) == Checksum.VALID;
        }
        return (bytes[ip] & 0xf0) == 0x60
                && bytes[ip + Headers.IPV6_NEXT_HEADER] == Headers.TCP
                && get16(bytes, ip + Headers.IPV6_LENGTH) == length - Headers.IPV6_SIZE;
    }

    /** Whether the packet at {@code next} carries on from the one that lies just before it, at {@code last}. */
    private static boolean follows(byte[] bytes, int last, int next, int headers) {
        int tcp = ipSize(bytes, last);
        return sameRoute(bytes, last, next)
                && bytes[last + tcp + Headers.TCP_FLAGS] == Headers.ACK
                && get32(bytes, next + tcp + Headers.TCP_SEQUENCE) - get32(bytes, last + tcp + Headers.TCP_SEQUENCE)
                        == next - last - headers
                && same(bytes, last + tcp, next + tcp, 0, Headers.TCP_SEQUENCE)
                && same(bytes, last + tcp, next + tcp, Headers.TCP_ACKNOWLEDGEMENT, Headers.TCP_FLAGS)
                && same(bytes, last + tcp, next + tcp, Headers.TCP_WINDOW, Headers.TCP_CHECKSUM)
                && same(bytes, last + tcp, next + tcp, Headers.TCP_URGENT, headers - tcp);
    }

    private static boolean sameRoute(byte[] bytes, int last, int next) {
        if (Headers.isIpv4(bytes, last)) {
            return same(bytes, last, next, 0, Headers.IPV4_LENGTH)
                    && (char) (get16(bytes, last + Headers.IPV4_ID) + 1) == get16(bytes, next + Headers.IPV4_ID)
                    && same(bytes, last, next, Headers.IPV4_FRAGMENT, Headers.IPV4_CHECKSUM)
                    && same(bytes, last, next, Headers.IPV4_ADDRESSES, Headers.IPV4_SIZE);
        }
        return same(bytes, last, next, 0, Headers.IPV6_LENGTH)
                && same(bytes, last, next, Headers.IPV6_NEXT_HEADER, Headers.IPV6_SIZE);
    }

    private static boolean same(byte[] bytes, int one, int other, int from, int to) {
        return Arrays.equals(bytes, one + from, one + to, bytes, other + from, other + to);
    }

    private static int ipSize(byte[] bytes, int ip) {
        return Headers.isIpv4(bytes, ip) ? Headers.IPV4_SIZE : Headers.IPV6_SIZE;
    }
}
