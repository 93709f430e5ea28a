package org.undercroft.tripe.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.keys.KeyPair;

/** The caller's half of the knock: it asks for a token, and then knocks with it. */
public final class Knocker {
    private static final int PADDING_UNIT = 64;

    private final byte[] name;
    private final byte[] padding;
    private final Tokens tokens;
    private final Context context;

    /** {@code name} is {@code [prefix.]tag}. */
    public Knocker(String name, Context context) {
        this.name = Wire.counted(name.getBytes(UTF_8));
        this.padding = new byte[Math.floorMod(-this.name.length, PADDING_UNIT)];
        this.tokens = new Tokens(context);
        this.context = context;
    }

    byte[] request(KeyPair keys) {
        return Message.TOKEN_REQUEST.with(
                Wire.counted(tokens.issue("")), addressed(keys, Message.TOKEN_REQUEST, name, padding));
    }

    /** Answers the body of a token message. */
    byte[] knock(KeyPair keys, byte[] body, byte[] offer) throws Rejection {
        ByteBuffer in = ByteBuffer.wrap(body);
        if (!tokens.redeem(Wire.takeCounted(in), "")) {
            throw Rejection.of(Trouble.STRAY);
        }
        byte[] theirToken = Wire.takeCounted(in);
        byte[] boundToken = Ies.decrypt(keys.ours(), Message.TOKEN, in, context.random());
        return Message.KNOCK.with(
                Wire.counted(theirToken), addressed(keys, Message.KNOCK, name, boundToken, padding), offer);
    }

    private byte[] addressed(KeyPair keys, Message type, byte[]... plain) {
        return Wire.join(
                Wire.u32(keys.theirs().key().id()),
                Ies.encrypt(keys.theirs(), type, Wire.join(plain), context.random()));
    }
}
