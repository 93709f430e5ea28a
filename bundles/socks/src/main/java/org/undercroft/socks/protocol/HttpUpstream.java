package org.undercroft.socks.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.support.Addresses;

/** Asks an HTTP proxy to CONNECT. A name in {@code target} has been vetted, so it cannot add to the request. */
public record HttpUpstream(InetSocketAddress target) implements Upstream {
    private static final int LONGEST_HEAD = 16 << 10;
    private static final Pattern STATUS = Pattern.compile("HTTP/1\\.[01] +([0-9]{3})\\s");
    private static final Pattern END_OF_HEAD = Pattern.compile("\n\r?\n");

    @Override
    public ByteBuffer opening() {
        String authority = Addresses.show(target);
        return ISO_8859_1.encode("CONNECT " + authority + " HTTP/1.0\r\nHost: " + authority + "\r\n\r\n");
    }

    @Override
    public Answer receive(ByteBuffer in) {
        CharBuffer head = ISO_8859_1.decode(in.slice(in.position(), Math.min(in.remaining(), LONGEST_HEAD)));
        Matcher end = END_OF_HEAD.matcher(head);
        if (!end.find()) {
            return head.length() < LONGEST_HEAD ? new Answer.Wait() : new Answer.Unusable("its answer is too long");
        }
        Wire.skip(in, end.end());
        Matcher status = STATUS.matcher(head);
        if (!status.lookingAt()) {
            return new Answer.Unusable("it does not speak HTTP");
        }
        int code = Integer.parseInt(status.group(1));
        return code / 100 == 2 ? new Answer.Connected() : new Answer.Declined(replyTo(code), "it answered " + code);
    }

    private static Reply replyTo(int status) {
        return switch (status) {
            case 401, 403, 407 -> Reply.NOT_ALLOWED;
            case 502, 503 -> Reply.HOST_UNREACHABLE;
            case 504 -> Reply.TTL_EXPIRED;
            default -> Reply.GENERAL_FAILURE;
        };
    }
}
