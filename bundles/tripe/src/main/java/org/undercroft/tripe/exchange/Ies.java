package org.undercroft.tripe.exchange;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import org.undercroft.tripe.bulk.KeyDerivation;
import org.undercroft.tripe.bulk.Transform;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.keys.Identity;
import org.undercroft.tripe.keys.Suite;

/** Encryption to a long-term public key, which hides who is knocking from all but the server. */
final class Ies {
    private Ies() {}

    static byte[] encrypt(Identity recipient, Message type, byte[] plain, SecureRandom random) {
        Suite suite = recipient.suite();
        byte[] scalar = suite.group().randomScalar(random);
        byte[] ephemeral = suite.group().multiplyGenerator(scalar).orElseThrow();
        byte[] shared = suite.group().multiply(scalar, recipient.element()).orElseThrow();
        Wire.wipe(scalar);
        int length = plain.length + suite.bulk().overhead();
        byte[] sealed = new byte[length + Transform.SLACK];
        keys(suite, ephemeral, shared, random).seal(type, 0, plain, 0, plain.length, sealed, 0);
        return Wire.counted(Wire.join(suite.group().toVariable(ephemeral), Arrays.copyOf(sealed, length)));
    }

    /** Reads one ciphertext from {@code from}. */
    static byte[] decrypt(Identity recipient, Message type, ByteBuffer from, SecureRandom random) throws Rejection {
        Suite suite = recipient.suite();
        ByteBuffer in = ByteBuffer.wrap(Wire.takeCounted(from));
        byte[] ephemeral = suite.group().readVariable(in).orElseThrow(() -> Rejection.invalid(type));
        byte[] shared = recipient.multiply(ephemeral).orElseThrow(() -> Rejection.invalid(type));
        byte[] sealed = Wire.takeRest(in);
        byte[] plain = new byte[sealed.length];
        if (sealed.length < suite.bulk().overhead()
                || !keys(suite, ephemeral, shared, random).open(type, sealed, 0, sealed.length, plain, 0)) {
            throw Rejection.of(Trouble.KEYS, "decrypt-failed", type.label());
        }
        return Arrays.copyOf(plain, sealed.length - suite.bulk().overhead());
    }

    /** Wipes {@code shared}. */
    private static Transform.Keyed keys(Suite suite, byte[] ephemeral, byte[] shared, SecureRandom random) {
        byte[] secret = suite.hashForm(shared);
        try {
            return suite.bulk()
                    .keyed(new KeyDerivation(suite.hash(), "tripe:ecies-", suite.hashForm(ephemeral), secret), random);
        } finally {
            Wire.wipe(secret);
            Wire.wipe(shared);
        }
    }
}
