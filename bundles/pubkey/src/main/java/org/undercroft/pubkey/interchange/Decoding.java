package org.undercroft.pubkey.interchange;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Function;
import org.bouncycastle.crypto.PBEParametersGenerator;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.key.KeyException;

/** A step that parses bytes from outside with Bouncy Castle, which reports damage with exceptions of many kinds. */
@FunctionalInterface
interface Decoding<T> {
    T run() throws IOException;

    /** Runs {@code step}. The library's words are withheld from the message, because they may quote a secret. */
    static <T> T of(Decoding<T> step) {
        return of(step, cause -> new CroftException("the key is damaged or invalid; export it afresh", cause));
    }

    static <T> T of(Decoding<T> step, Function<Exception, CroftException> failure) {
        try {
            return step.run();
        } catch (CroftException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw failure.apply(e);
        }
    }

    /** Like {@link #of}, for bytes that only the right passphrase makes sense of. */
    static <T> T decrypted(Decoding<T> step) {
        return of(
                step,
                _ -> new KeyException(
                        KeyException.Reason.WRONG_PASSPHRASE, "the passphrase is wrong, or the key is damaged"));
    }

    /** Asks for the passphrase of an encrypted file. The caller wipes the result. */
    static byte[] passphrase(Passphrases passphrases) throws IOException {
        char[] passphrase = passphrases.existing("the key being imported");
        byte[] bytes = PBEParametersGenerator.PKCS5PasswordToUTF8Bytes(passphrase);
        Arrays.fill(passphrase, '\0');
        return bytes;
    }
}
