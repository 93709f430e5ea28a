package org.undercroft.tunnels;

import org.undercroft.api.tunnel.Packets;

/** The framing of RFC 1055. A frame that is too long or wrongly escaped is dropped whole. */
final class SlipFraming {
    static final int MAX_FRAME = 2 * Packets.MAX_LENGTH + 2;

    private static final byte END = (byte) 0xc0;
    private static final byte ESCAPE = (byte) 0xdb;
    private static final byte ESCAPED_END = (byte) 0xdc;
    private static final byte ESCAPED_ESCAPE = (byte) 0xdd;

    private final byte[] packet = new byte[Packets.MAX_LENGTH];
    private int length;
    private boolean escaped;
    private boolean spoilt;

    /** Returns the length of the frame. */
    static int encode(byte[] packet, int offset, int length, byte[] frame) {
        int end = 0;
        frame[end++] = END;
        for (int i = offset; i < offset + length; i++) {
            if (packet[i] == END || packet[i] == ESCAPE) {
                frame[end++] = ESCAPE;
                frame[end++] = packet[i] == END ? ESCAPED_END : ESCAPED_ESCAPE;
            } else {
                frame[end++] = packet[i];
            }
        }
        frame[end++] = END;
        return end;
    }

    /** Takes the next {@code count} bytes of the stream, and adds the packets that they complete. */
    void decode(byte[] stream, int count, Packets into) {
        for (int i = 0; i < count; i++) {
            byte next = stream[i];
            if (next == END) {
                finish(into);
            } else if (escaped) {
                escaped = false;
                spoilt |= next != ESCAPED_END && next != ESCAPED_ESCAPE;
                append(next == ESCAPED_END ? END : ESCAPE);
            } else if (next == ESCAPE) {
                escaped = true;
            } else {
                append(next);
            }
        }
    }

    private void append(byte next) {
        if (length == packet.length) {
            spoilt = true;
        } else {
            packet[length++] = next;
        }
    }

    private void finish(Packets into) {
        if (length > 0 && !spoilt && !escaped) {
            System.arraycopy(packet, 0, into.bytes(), into.end(), length);
            into.add(length);
        }
        length = 0;
        escaped = false;
        spoilt = false;
    }
}
