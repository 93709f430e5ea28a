package org.undercroft.socks.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Asks a SOCKS 4 proxy for an IPv4 target, or for a name as in 4a. */
public record Socks4Upstream(InetSocketAddress target) implements Upstream {
    private static final int REPLY_LENGTH = 8;

    @Override
    public ByteBuffer opening() {
        ByteBuffer request = ByteBuffer.allocate(10 + Wire.LONGEST_ADDRESS)
                .put(Wire.pair(Wire.SOCKS4, 1))
                .putShort((short) target.getPort());
        if (target.isUnresolved()) {
            request.putInt(1).put((byte) 0).put(target.getHostString().getBytes(ISO_8859_1));
        } else {
            request.put(target.getAddress().getAddress());
        }
        return request.put((byte) 0).flip();
    }

    @Override
    public Answer receive(ByteBuffer in) {
        if (in.remaining() < REPLY_LENGTH) {
            return new Answer.Wait();
        }
        byte[] reply = Wire.take(in, REPLY_LENGTH);
        if (reply[0] != 0) {
            return new Answer.Unusable("it does not speak SOCKS 4");
        }
        return reply[1] == Reply.SOCKS4_GRANTED
                ? new Answer.Connected()
                : new Answer.Declined(Reply.GENERAL_FAILURE, "it answered " + Byte.toUnsignedInt(reply[1]));
    }
}
