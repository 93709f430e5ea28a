package org.undercroft.socks.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.undercroft.api.auth.AuthMethod;

/** Asks a SOCKS 5 proxy for a target. */
public final class Socks5Upstream implements Upstream {
    private enum State {
        CHOICE,
        LOGIN,
        REPLY
    }

    private final InetSocketAddress target;
    private final boolean anonymous;
    private final Optional<Step.Login> login;
    private State state = State.CHOICE;

    /** Offers to go without authentication if {@code anonymous}, and to give {@code login} if there is one. */
    public Socks5Upstream(InetSocketAddress target, boolean anonymous, Optional<Step.Login> login) {
        this.target = target;
        this.anonymous = anonymous;
        this.login = login;
    }

    @Override
    public ByteBuffer opening() {
        ByteBuffer greeting = ByteBuffer.allocate(4).put(Wire.pair(Wire.SOCKS5, 0));
        if (anonymous) {
            greeting.put((byte) AuthMethod.NO_EXCHANGE);
        }
        if (login.isPresent()) {
            greeting.put((byte) AuthMethod.PASSWORD);
        }
        return greeting.put(1, (byte) (greeting.position() - 2)).flip();
    }

    @Override
    public Answer receive(ByteBuffer in) {
        if (in.remaining() < 2) {
            return new Answer.Wait();
        }
        if (state != State.LOGIN && Wire.peek(in, 0) != Wire.SOCKS5) {
            return new Answer.Unusable("it does not speak SOCKS 5");
        }
        return switch (state) {
            case CHOICE -> chosen(Wire.take(in, 2)[1]);
            case LOGIN ->
                Wire.take(in, 2)[1] == 0
                        ? request()
                        : new Answer.Declined(Reply.NOT_ALLOWED, "it refused the password");
            case REPLY -> reply(in);
        };
    }

    private Answer chosen(int code) {
        if (code == AuthMethod.NO_EXCHANGE && anonymous) {
            return request();
        }
        if (code != AuthMethod.PASSWORD || login.isEmpty()) {
            return new Answer.Unusable("it has no authentication method in common with the route");
        }
        byte[] user = login.get().user().getBytes(UTF_8);
        ByteBuffer password = login.get().password().duplicate();
        if (user.length > 0xff) {
            return new Answer.Declined(Reply.NOT_ALLOWED, "the user's name is not UTF-8");
        }
        state = State.LOGIN;
        ByteBuffer message =
                ByteBuffer.allocate(3 + user.length + password.remaining()).put(Wire.LOGIN);
        return new Answer.Send(Wire.putCounted(message, user)
                .put((byte) password.remaining())
                .put(password)
                .flip());
    }

    private Answer request() {
        state = State.REPLY;
        ByteBuffer start = ByteBuffer.allocate(3 + Wire.LONGEST_ADDRESS)
                .put(Wire.pair(Wire.SOCKS5, 1))
                .put((byte) 0);
        return new Answer.Send(Wire.putAddress(start, target).flip());
    }

    private static Answer reply(ByteBuffer in) {
        int code = Wire.peek(in, 1);
        if (code != 0) {
            return new Answer.Declined(Reply.withCode(code), "it answered " + code);
        }
        int length = Wire.addressLength(in, 3);
        if (length == Wire.UNKNOWN_TYPE) {
            return new Answer.Unusable("its reply is malformed");
        }
        if (in.remaining() < 3 + length) {
            return new Answer.Wait();
        }
        Wire.skip(in, 3 + length);
        return new Answer.Connected();
    }
}
