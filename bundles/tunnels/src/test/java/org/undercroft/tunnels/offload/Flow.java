package org.undercroft.tunnels.offload;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Builds one TCP connection's packets and frames the slow way, sharing no code with what is tested. */
record Flow(boolean six, int optionWords, int id, int sequence, long seed) {
    static final int ACK = 0x10;
    static final int PSH = 0x08;
    static final int FIN = 0x01;

    int ipSize() {
        return six ? 40 : 20;
    }

    int headers() {
        return ipSize() + 20 + 4 * optionWords;
    }

    /** What a network card would send. */
    List<byte[]> packets(byte[] payload, int step, int lastFlags) {
        List<byte[]> packets = new ArrayList<>();
        for (int at = 0; at < payload.length; at += step) {
            int end = Math.min(payload.length, at + step);
            int flags = end == payload.length ? lastFlags : ACK;
            packets.add(sealed(bare(packets.size(), at, flags, Arrays.copyOfRange(payload, at, end))));
        }
        return packets;
    }

    /** What the kernel would give that card. */
    byte[] frame(byte[] payload, int step, int flags) {
        byte[] packet = sealed(bare(0, 0, flags, payload));
        ByteBuffer.wrap(packet).putShort(ipSize() + 16, (short) pseudoHeader(packet));
        byte[] frame = new byte[10 + packet.length];
        ByteBuffer.wrap(frame)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 1)
                .put((byte) (payload.length <= step ? 0 : six ? 4 : 1))
                .putShort((short) headers())
                .putShort((short) step)
                .putShort((short) ipSize())
                .putShort((short) 16)
                .put(packet);
        return frame;
    }

    /** Gives a packet its checksums. */
    byte[] sealed(byte[] packet) {
        ByteBuffer fields = ByteBuffer.wrap(packet);
        if (!six) {
            fields.putShort(10, (short) 0).putShort(10, (short) ~sum(0, packet, 0, 20));
        }
        fields.putShort(ipSize() + 16, (short) 0);
        fields.putShort(ipSize() + 16, (short) ~sum(pseudoHeader(packet), packet, ipSize(), packet.length));
        return packet;
    }

    static int sum(int start, byte[] bytes, int from, int to) {
        int sum = start;
        for (int i = from; i < to; i++) {
            sum += (bytes[i] & 0xff) << ((i - from) % 2 == 0 ? 8 : 0);
            sum = (sum & 0xffff) + (sum >> 16);
        }
        return sum;
    }

    private int pseudoHeader(byte[] packet) {
        return sum(6 + packet.length - ipSize(), packet, six ? 8 : 12, ipSize());
    }

    private byte[] bare(int index, int at, int flags, byte[] payload) {
        byte[] packet = new byte[headers() + payload.length];
        new Random(seed).nextBytes(packet);
        ByteBuffer fields = ByteBuffer.wrap(packet);
        if (six) {
            fields.put(0, (byte) 0x60).putShort(4, (short) (packet.length - 40)).put(6, (byte) 6);
        } else {
            fields.put(0, (byte) 0x45).putShort(2, (short) packet.length).putShort(4, (short) (id + index));
            fields.putShort(6, (short) 0x4000).put(9, (byte) 6);
        }
        fields.putInt(ipSize() + 4, sequence + at).put(ipSize() + 12, (byte) ((5 + optionWords) << 4));
        fields.put(ipSize() + 13, (byte) flags).put(headers(), payload);
        return packet;
    }
}
