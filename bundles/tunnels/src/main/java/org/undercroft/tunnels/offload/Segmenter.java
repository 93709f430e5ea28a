package org.undercroft.tunnels.offload;

import static org.undercroft.tunnels.offload.Frame.PREFIX;
import static org.undercroft.tunnels.offload.Headers.get16;
import static org.undercroft.tunnels.offload.Headers.get32;
import static org.undercroft.tunnels.offload.Headers.put16;
import static org.undercroft.tunnels.offload.Headers.put32;

import org.undercroft.api.tunnel.Packets;

/** Does what the kernel left to its network card: cuts a frame into packets, and finishes their checksums. */
public final class Segmenter {
    private Segmenter() {}

    /** Adds the packets in the frame's first {@code size} bytes. Drops a malformed frame, and what does not fit. */
    public static void split(Frame frame, int size, Packets into) {
        if (size <= PREFIX) {
            return;
        }
        frame.copyOut(0, frame.head, 0, Math.min(size, frame.head.length));
        switch (frame.head[Frame.KIND]) {
            case Frame.SINGLE -> takeWhole(frame, size - PREFIX, into);
            case Frame.TCP_IPV4, Frame.TCP_IPV6 -> cut(frame, size - PREFIX, into);
            default -> {}
        }
    }

    private static void takeWhole(Frame frame, int length, Packets into) {
        if (length > Math.min(into.room(), Packets.MAX_LENGTH)) {
            return;
        }
        int ip = into.end();
        frame.copyOut(PREFIX, into.bytes(), ip, length);
        if ((frame.head[Frame.FLAGS] & Frame.NEEDS_CHECKSUM) != 0) {
            int start = frame.field(Frame.CHECKSUM_START);
            int field = start + frame.field(Frame.CHECKSUM_OFFSET);
            if (field + Short.BYTES > length) {
                return;
            }
            // The field holds the pseudo-header's sum. To UDP a zero would mean "none", so it takes its other form.
            int sum = Checksum.sum(into.bytes(), ip + start, length - start);
            put16(into.bytes(), ip + field, sum == Checksum.VALID ? sum : ~sum);
        }
        into.add(length);
    }

    private static void cut(Frame frame, int length, Packets into) {
        byte[] head = frame.head;
        int ipSize = frame.field(Frame.CHECKSUM_START);
        int step = frame.field(Frame.SEGMENT_SIZE);
        int visible = Math.min(length, head.length - PREFIX);
        if (step == 0 || ipSize < Headers.IPV4_SIZE || ipSize + Headers.TCP_SIZE > visible) {
            return;
        }
        // The frame's own header length is no guide: for forwarded traffic it can cover payload too.
        int headers = ipSize + Headers.tcpSize(head, PREFIX + ipSize);
        if (headers < ipSize + Headers.TCP_SIZE || headers > visible) {
            return;
        }
        for (int at = headers, index = 0; at < length; at += step, index++) {
            int payload = Math.min(step, length - at);
            if (headers + payload > into.room()) {
                return;
            }
            System.arraycopy(head, PREFIX, into.bytes(), into.end(), headers);
            frame.copyOut(PREFIX + at, into.bytes(), into.end() + headers, payload);
            renumber(into.bytes(), into.end(), into.end() + ipSize, index, step, at + payload == length);
            finish(into.bytes(), into.end(), ipSize, headers + payload, length);
            into.add(headers + payload);
        }
    }

    private static void renumber(byte[] bytes, int ip, int tcp, int index, int step, boolean last) {
        if (Headers.isIpv4(bytes, ip)) {
            put16(bytes, ip + Headers.IPV4_ID, get16(bytes, ip + Headers.IPV4_ID) + index);
        }
        put32(bytes, tcp + Headers.TCP_SEQUENCE, get32(bytes, tcp + Headers.TCP_SEQUENCE) + index * step);
        if (!last) {
            bytes[tcp + Headers.TCP_FLAGS] &= ~(Headers.FIN | Headers.PSH);
        }
    }

    /** The checksum field holds the sum of the whole frame's pseudo-header, in which only the length is wrong. */
    private static void finish(byte[] bytes, int ip, int ipSize, int length, int frameLength) {
        int tcp = ip + ipSize;
        Headers.setLength(bytes, ip, tcp, length);
        long shortening = (long) Checksum.VALID - (frameLength - length);
        put16(
                bytes,
                tcp + Headers.TCP_CHECKSUM,
                ~Checksum.fold(shortening + Checksum.sum(bytes, tcp, length - ipSize)));
    }
}
