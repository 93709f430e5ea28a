package org.undercroft.pubkey.interchange;

import java.io.IOException;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.undercroft.api.key.Key;

/** How the keys of one algorithm are written in PKCS#8 and X.509. */
interface StandardForm {
    SubjectPublicKeyInfo publicInfo(Key key) throws IOException;

    PrivateKeyInfo privateInfo(Key key) throws IOException;
}
