package org.undercroft.tripe.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.RateLimit;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.keys.Identity;
import org.undercroft.tripe.keys.KeyStore;

/** The server's half of the knock. It keeps nothing for a caller, who may be anyone, anywhere. */
public final class Doorkeeper {
    private static final int REQUESTS_PER_SECOND = 20;
    private static final int REQUESTS_AT_ONCE = 500;
    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_TOKEN = 128;

    /** A knock from the holder of {@code key}. {@code offer} is the body of a pre-challenge. */
    public record Knock(String name, Identity key, ByteBuffer offer) {}

    private final KeyStore keys;
    private final Context context;
    private final Tokens tokens;
    private final RateLimit requests;

    public Doorkeeper(KeyStore keys, Context context) {
        this.keys = keys;
        this.context = context;
        tokens = new Tokens(context);
        requests = new RateLimit(context.timers(), REQUESTS_PER_SECOND, REQUESTS_AT_ONCE);
    }

    /** The token message that answers a token request, if it deserves one. */
    public Optional<byte[]> answer(byte[] request) {
        if (!requests.allows()) {
            return Optional.empty();
        }
        return handle(Message.TOKEN_REQUEST, request, in -> {
            byte[] theirToken = Wire.takeCounted(in);
            String name = takeName(decrypt(Message.TOKEN_REQUEST, in), Message.TOKEN_REQUEST);
            if (in.hasRemaining() || theirToken.length > LONGEST_TOKEN) {
                throw Rejection.invalid(Message.TOKEN_REQUEST);
            }
            Identity caller = keyOf(name);
            byte[] ourToken = tokens.issue("");
            byte[] boundToken = Ies.encrypt(caller, Message.TOKEN, tokens.issue(name), context.random());
            return Message.TOKEN.with(Wire.counted(theirToken), Wire.counted(ourToken), boundToken);
        });
    }

    /** Checks a knock. Each costs a token, so the limit on token requests limits these too. */
    public Optional<Knock> admit(byte[] knock) {
        return handle(Message.KNOCK, knock, in -> {
            redeem(Wire.takeCounted(in), "");
            ByteBuffer plain = decrypt(Message.KNOCK, in);
            String name = takeName(plain, Message.KNOCK);
            redeem(Wire.take(plain, Tokens.SIZE), name);
            return new Knock(name, keyOf(name), in);
        });
    }

    private interface Parser<T> {
        T parse(ByteBuffer in) throws Rejection;
    }

    private <T> Optional<T> handle(Message type, byte[] body, Parser<T> parser) {
        try {
            return Optional.of(parser.parse(ByteBuffer.wrap(body)));
        } catch (BufferUnderflowException _) {
            context.events().complain("KX", "-", Rejection.invalid(type).tokens());
        } catch (Rejection rejection) {
            if (!rejection.tokens().isEmpty()) {
                context.events().complain("KX", "-", rejection.tokens());
            }
        } catch (AdminFailure noKey) {
            context.events().complain(noKey.tokens());
        }
        return Optional.empty();
    }

    private void redeem(byte[] token, String binding) throws Rejection {
        if (!tokens.redeem(token, binding)) {
            throw Rejection.of(Trouble.STRAY);
        }
    }

    private ByteBuffer decrypt(Message type, ByteBuffer in) throws Rejection {
        Identity ours = unexpired(keys.privateKeyById(in.getInt()), "private-key-expired");
        return ByteBuffer.wrap(Ies.decrypt(ours, type, in, context.random()));
    }

    private Identity keyOf(String name) throws Rejection {
        return unexpired(keys.publicKey(name.substring(name.indexOf('.') + 1)), "public-key-expired");
    }

    private Identity unexpired(Identity identity, String code) throws Rejection {
        if (identity.key().expiredAt(context.calendar().instant())) {
            throw Rejection.of(Trouble.KEYS, code, identity.key().name());
        }
        return identity;
    }

    private static String takeName(ByteBuffer from, Message type) throws Rejection {
        String name = new String(Wire.takeCounted(from), UTF_8);
        // An empty name would let an unbound token, which travels in the clear, pass for a bound one.
        if (name.isEmpty() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw Rejection.invalid(type);
        }
        return name;
    }
}
