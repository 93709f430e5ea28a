package org.undercroft.socks.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.undercroft.socks.protocol.Wire.SOCKS4;
import static org.undercroft.socks.protocol.Wire.SOCKS5;
import static org.undercroft.socks.protocol.Wire.peek;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.auth.AuthMethod;

/** The server's side of a negotiation, from the greeting to the request. It consumes only whole messages. */
public final class Handshake {
    private static final int NO_ACCEPTABLE_METHOD = 0xff;
    private static final int UDP_ASSOCIATE = 3;
    private static final int USE_CLIENTS_PORT = 0x04;
    private static final int SOCKS4_HEADER = 8;
    private static final int LONGEST_STRING = 255;
    private static final List<Request.Kind> COMMANDS =
            List.of(Request.Kind.CONNECT, Request.Kind.BIND, Request.Kind.UDP_ASSOCIATE);
    private static final Step WAIT = new Step.Wait();

    private enum State {
        GREETING,
        LOGIN,
        REQUEST,
        OVER
    }

    private final List<Integer> codes;
    private State state = State.GREETING;

    /** {@code codes} are those of the methods on offer, best first. */
    public Handshake(List<Integer> codes) {
        this.codes = codes;
    }

    public static ByteBuffer loginReply(boolean accepted) {
        return Wire.pair(Wire.LOGIN, accepted ? 0 : 1);
    }

    /** Takes at most one message from {@code in}. Not to be called after a refusal or a request. */
    public Step receive(ByteBuffer in) {
        Step step = !in.hasRemaining()
                ? WAIT
                : switch (state) {
                    case GREETING -> peek(in, 0) == SOCKS4 ? socks4Request(in) : greeting(in);
                    case LOGIN -> login(in);
                    case REQUEST -> request(in);
                    case OVER -> throw new IllegalStateException("the handshake is over");
                };
        state = switch (step) {
            case Step.Wait _ -> state;
            case Step.Chosen chosen -> chosen.code() == AuthMethod.PASSWORD ? State.LOGIN : State.REQUEST;
            case Step.Login _ -> State.REQUEST;
            case Step.Refuse _, Step.Asked _ -> State.OVER;
        };
        return step;
    }

    /** Version, a count, and that many methods. */
    private Step greeting(ByteBuffer in) {
        if (peek(in, 0) != SOCKS5) {
            return new Step.Refuse(ByteBuffer.allocate(0), "the client does not speak SOCKS");
        }
        if (in.remaining() < 2 || in.remaining() < 2 + peek(in, 1)) {
            return WAIT;
        }
        byte[] offered = Wire.takeCounted(Wire.skip(in, 1));
        for (int code : codes) {
            for (byte offer : offered) {
                if (Byte.toUnsignedInt(offer) == code) {
                    return new Step.Chosen(code, Wire.pair(SOCKS5, code));
                }
            }
        }
        return new Step.Refuse(Wire.pair(SOCKS5, NO_ACCEPTABLE_METHOD), "no authentication method in common");
    }

    /** Version, then a name and a password, each after its length. */
    private static Step login(ByteBuffer in) {
        if (peek(in, 0) != Wire.LOGIN) {
            return new Step.Refuse(loginReply(false), "malformed login");
        }
        if (in.remaining() < 2 || in.remaining() < 3 + peek(in, 1)) {
            return WAIT;
        }
        if (in.remaining() < 3 + peek(in, 1) + peek(in, 2 + peek(in, 1))) {
            return WAIT;
        }
        String user = new String(Wire.takeCounted(Wire.skip(in, 1)), UTF_8);
        byte[] password = Wire.takeCounted(in);
        if (!in.isReadOnly()) {
            in.put(in.position() - password.length, new byte[password.length]);
        }
        return new Step.Login(user, ByteBuffer.wrap(password));
    }

    /** Version, command, flags, and an address. */
    private static Step request(ByteBuffer in) {
        if (peek(in, 0) != SOCKS5) {
            return refuse(SOCKS5, Reply.GENERAL_FAILURE, "malformed request");
        }
        int length = Wire.addressLength(in, 3);
        if (length == Wire.UNKNOWN_TYPE) {
            return refuse(SOCKS5, Reply.ADDRESS_TYPE_NOT_SUPPORTED, "unknown address type " + peek(in, 3));
        }
        if (in.remaining() < 3 + length) {
            return WAIT;
        }
        int command = peek(in, 1);
        int flags = peek(in, 2);
        Optional<InetSocketAddress> address = Wire.takeAddress(Wire.skip(in, 3));
        if (command == UDP_ASSOCIATE && address.isEmpty()) {
            // Nothing is reached by this address. PySocks gives the name "0", for the all-zero one.
            int port = Wire.takePort(Wire.skip(in, -Short.BYTES));
            address = Optional.of(new InetSocketAddress(Wire.host(new byte[4]), port));
        }
        return asked(SOCKS5, command, address, flags);
    }

    /** Version, command, port, address, and a user's name. In 4a the address is 0.0.0.x, and a host's name follows. */
    private Step socks4Request(ByteBuffer in) {
        if (in.remaining() <= SOCKS4_HEADER) {
            return WAIT;
        }
        int address = in.getInt(in.position() + 4);
        boolean named = address > 0 && address <= 0xff;
        int start = SOCKS4_HEADER;
        int end = endOfString(in, start);
        if (named && end < in.remaining() && end - start <= LONGEST_STRING) {
            start = end + 1;
            end = endOfString(in, start);
        }
        if (end - start > LONGEST_STRING) {
            return refuse(SOCKS4, Reply.GENERAL_FAILURE, "a name in the request is too long");
        }
        if (end == in.remaining()) {
            return WAIT;
        }
        ByteBuffer request = ByteBuffer.wrap(Wire.take(in, end + 1));
        if (!codes.contains(AuthMethod.NO_EXCHANGE)) {
            return refuse(SOCKS4, Reply.NOT_ALLOWED, "SOCKS 4 has none of the authentication methods on offer");
        }
        int command = peek(request, 1);
        int port = Wire.takePort(request.position(2));
        Optional<InetSocketAddress> target = named
                ? Request.addressOf(new String(Wire.take(request.position(start), end - start), ISO_8859_1), port)
                : Optional.of(new InetSocketAddress(Wire.host(Wire.take(request, 4)), port));
        return asked(SOCKS4, command, target, 0);
    }

    /** The offset of the first zero from {@code start}, or of the end of the input. */
    private static int endOfString(ByteBuffer in, int start) {
        int end = start;
        while (end < in.remaining() && peek(in, end) != 0) {
            end++;
        }
        return end;
    }

    private static Step asked(int version, int command, Optional<InetSocketAddress> address, int flags) {
        if (command < 1 || command > COMMANDS.size() || (version == SOCKS4 && command == UDP_ASSOCIATE)) {
            return refuse(version, Reply.COMMAND_NOT_SUPPORTED, "unknown command " + command);
        }
        if (address.isEmpty()) {
            return refuse(version, Reply.HOST_UNREACHABLE, "malformed host name");
        }
        boolean wantsOwnPort = (flags & USE_CLIENTS_PORT) != 0;
        return new Step.Asked(new Request(version, COMMANDS.get(command - 1), address.get(), wantsOwnPort));
    }

    private static Step refuse(int version, Reply reply, String reason) {
        return new Step.Refuse(reply.encode(version), reason);
    }
}
