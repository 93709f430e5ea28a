package org.undercroft.socks.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undercroft.support.Addresses;

/** The server's side of a negotiation, from the greeting to the request. It consumes only whole messages. */
public final class Handshake {
    static final byte VERSION = 5;
    static final byte IPV4 = 1;
    static final byte IPV6 = 4;
    private static final byte NAME = 3;
    private static final byte CONNECT = 1;
    private static final byte NO_AUTHENTICATION = 0;
    private static final byte NO_ACCEPTABLE_METHOD = (byte) 0xff;
    private static final Step WAIT = new Step.Wait();

    private enum State {
        GREETING,
        REQUEST,
        OVER
    }

    private final boolean anonymousAllowed;
    private State state = State.GREETING;

    public Handshake(boolean anonymousAllowed) {
        this.anonymousAllowed = anonymousAllowed;
    }

    /** Takes at most one message from {@code in}. Not to be called after a refusal or a request. */
    public Step receive(ByteBuffer in) {
        Step step = switch (state) {
            case GREETING -> greeting(in);
            case REQUEST -> request(in);
            case OVER -> throw new IllegalStateException("the handshake is over");
        };
        state = switch (step) {
            case Step.Wait _ -> state;
            case Step.Send _ -> State.REQUEST;
            case Step.Refuse _, Step.Connect _ -> State.OVER;
        };
        return step;
    }

    /** Version, a count, and that many methods. */
    private Step greeting(ByteBuffer in) {
        if (in.hasRemaining() && peek(in, 0) != VERSION) {
            return peek(in, 0) == 4
                    ? new Step.Refuse(socks4Rejection(), "SOCKS 4 is not supported")
                    : new Step.Refuse(ByteBuffer.allocate(0), "the client does not speak SOCKS");
        }
        if (in.remaining() < 2 || in.remaining() < 2 + peek(in, 1)) {
            return WAIT;
        }
        byte[] greeting = take(in, 2 + peek(in, 1));
        boolean offered = IntStream.range(2, greeting.length).anyMatch(i -> greeting[i] == NO_AUTHENTICATION);
        return offered && anonymousAllowed
                ? new Step.Send(choice(NO_AUTHENTICATION))
                : new Step.Refuse(choice(NO_ACCEPTABLE_METHOD), "no authentication method in common");
    }

    /** Version, command, a reserved byte, the address's type, the address, and the port. */
    private static Step request(ByteBuffer in) {
        if (in.hasRemaining() && peek(in, 0) != VERSION) {
            return refuse(Reply.GENERAL_FAILURE, "malformed request");
        }
        if (in.remaining() < 5) {
            return WAIT;
        }
        int type = peek(in, 3);
        int headerLength = type == NAME ? 5 : 4;
        int addressLength = switch (type) {
            case IPV4 -> 4;
            case IPV6 -> 16;
            case NAME -> peek(in, 4);
            default -> -1;
        };
        if (addressLength < 0) {
            return refuse(Reply.ADDRESS_TYPE_NOT_SUPPORTED, "unknown address type " + type);
        }
        if (in.remaining() < headerLength + addressLength + 2) {
            return WAIT;
        }
        byte command = take(in, headerLength)[1];
        byte[] address = take(in, addressLength);
        int port = Short.toUnsignedInt(in.getShort());
        if (command != CONNECT) {
            return refuse(Reply.COMMAND_NOT_SUPPORTED, "only the CONNECT command is supported");
        }
        return type == NAME ? toName(new String(address, ISO_8859_1), port) : toAddress(address, port);
    }

    /** Clients also send addresses as names. Those are made addresses here, so that rules see them as such. */
    private static Step toName(String name, int port) {
        Optional<InetAddress> literal = Addresses.literal(name);
        if (literal.isPresent()) {
            return new Step.Connect(new InetSocketAddress(literal.get(), port));
        }
        return Addresses.isHostName(name)
                ? new Step.Connect(InetSocketAddress.createUnresolved(name, port))
                : refuse(Reply.HOST_UNREACHABLE, "malformed host name");
    }

    /** The JDK turns an IPv4-mapped address into the IPv4 address that it would reach. */
    private static Step toAddress(byte[] address, int port) {
        try {
            return new Step.Connect(new InetSocketAddress(InetAddress.getByAddress(address), port));
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("an address has 4 or 16 bytes", e);
        }
    }

    private static Step refuse(Reply reply, String reason) {
        return new Step.Refuse(reply.encode(), reason);
    }

    private static ByteBuffer choice(byte method) {
        return ByteBuffer.wrap(new byte[] {VERSION, method});
    }

    private static ByteBuffer socks4Rejection() {
        return ByteBuffer.wrap(new byte[] {0, 91, 0, 0, 0, 0, 0, 0});
    }

    private static int peek(ByteBuffer in, int offset) {
        return Byte.toUnsignedInt(in.get(in.position() + offset));
    }

    private static byte[] take(ByteBuffer in, int count) {
        byte[] bytes = new byte[count];
        in.get(bytes);
        return bytes;
    }
}
