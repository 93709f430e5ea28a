package org.undercroft.tripe.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.ReplayWindow;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.core.Wire;

/** Issues challenge tokens, and accepts each once, in constant memory. Only the issuer ever reads one. */
public final class Tokens {
    /** A sequence number, and then a tag. */
    public static final int SIZE = Integer.BYTES + 16;

    private static final String ALGORITHM = "HmacSHA256";

    private final Context context;
    private final SecretKeySpec key;
    private final ReplayWindow window = new ReplayWindow();
    private int sequence;

    public Tokens(Context context) {
        this.context = context;
        key = new SecretKeySpec(context.randomBytes(32), ALGORITHM);
    }

    /** A token that is good only together with {@code binding}, which may be empty. */
    public byte[] issue(String binding) {
        context.events().trace(Trace.CHALLENGE, "issuing token", Integer.toUnsignedLong(sequence));
        return tokenFor(sequence++, binding);
    }

    /** Whether {@code token} is ours and unused. Warns if not. */
    public boolean redeem(byte[] token, String binding) {
        if (token.length != SIZE) {
            return refuse("invalid-challenge");
        }
        int number = Wire.getU32(token, 0);
        if (!MessageDigest.isEqual(token, tokenFor(number, binding))) {
            return refuse("incorrect-tag");
        }
        ReplayWindow.Verdict verdict = window.accept(number);
        return verdict == ReplayWindow.Verdict.FRESH || refuse("replay", verdict.label());
    }

    private boolean refuse(String... reason) {
        context.events().complain("CHAL", List.of(reason));
        return false;
    }

    private byte[] tokenFor(int number, String binding) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            mac.update(Wire.u32(number));
            return Arrays.copyOf(Wire.join(Wire.u32(number), mac.doFinal(binding.getBytes(UTF_8))), SIZE);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + ALGORITHM, e);
        }
    }
}
