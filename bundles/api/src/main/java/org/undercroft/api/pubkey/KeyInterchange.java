package org.undercroft.api.pubkey;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;

/** The service that converts keys to and from the files of other programs. */
@ProviderType
public interface KeyInterchange {
    /** Key material, and the name of the {@link KeyGenerator} that makes its like. */
    record Imported(String algorithm, KeyData data, String comment) {}

    /** Reads a PKCS#8, SubjectPublicKeyInfo or OpenSSH key. Asks for a passphrase only if it is encrypted. */
    Imported read(String text, Passphrases passphrases) throws IOException;

    /** PKCS#8 PEM of an unlocked key. */
    String writePrivate(Key key);

    /** SubjectPublicKeyInfo PEM. */
    String writePublic(Key key);
}
