package org.undercroft.pubkey.interchange;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.pubkey.group.EdwardsCurve;
import org.undercroft.pubkey.group.MontgomeryCurve;
import org.undercroft.pubkey.material.ByteKeys;

/** The forms of RFC 8410. */
record ByteKeyForm(ByteKeys curve, AlgorithmIdentifier algorithm) implements StandardForm {
    private static final List<ByteKeyForm> ALL = List.of(
            new ByteKeyForm(MontgomeryCurve.x25519(), "1.3.101.110"),
            new ByteKeyForm(MontgomeryCurve.x448(), "1.3.101.111"),
            new ByteKeyForm(new EdwardsCurve.Edwards25519(), "1.3.101.112"),
            new ByteKeyForm(new EdwardsCurve.Edwards448(), "1.3.101.113"));

    private ByteKeyForm(ByteKeys curve, String identifier) {
        this(curve, new AlgorithmIdentifier(new ASN1ObjectIdentifier(identifier)));
    }

    static Optional<ByteKeys> curveOf(AlgorithmIdentifier algorithm) {
        return ALL.stream()
                .filter(form -> form.algorithm.getAlgorithm().equals(algorithm.getAlgorithm()))
                .map(ByteKeyForm::curve)
                .findFirst();
    }

    /** The forms that a key's values allow. X25519 and Ed25519 keys have the same shape, so there may be two. */
    static List<ByteKeyForm> fitting(Key key) {
        byte[] publicKey = key.component("pub", KeyData.Binary.class).value().copy();
        return ALL.stream()
                .filter(form -> form.curve.isDerivable(publicKey)
                        && form.curve.mismatch(key).isEmpty())
                .toList();
    }

    @Override
    public SubjectPublicKeyInfo publicInfo(Key key) {
        return new SubjectPublicKeyInfo(algorithm, curve.publicKey(key));
    }

    @Override
    public PrivateKeyInfo privateInfo(Key key) throws IOException {
        byte[] privateKey = curve.privateKey(key);
        PrivateKeyInfo info = new PrivateKeyInfo(algorithm, new DEROctetString(privateKey));
        Arrays.fill(privateKey, (byte) 0);
        return info;
    }
}
