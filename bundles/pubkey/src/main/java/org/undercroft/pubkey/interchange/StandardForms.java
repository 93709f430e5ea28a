package org.undercroft.pubkey.interchange;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.DHParameter;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.RSAPrivateKey;
import org.bouncycastle.asn1.pkcs.RSAPublicKey;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.DSAParameter;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.DomainParameters;
import org.bouncycastle.asn1.x9.X962Parameters;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.asn1.x9.X9ECPoint;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.math.ec.ECPoint;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;
import org.undercroft.pubkey.group.CurveGroup;
import org.undercroft.pubkey.group.PrimeGroup;
import org.undercroft.pubkey.material.Numbers;
import org.undercroft.pubkey.material.RsaPrivateKey;
import org.undercroft.pubkey.material.RsaPublicKey;

/** Chooses a key's form. A keyring does not record a key's algorithm, so its components and its stated use decide. */
final class StandardForms {
    private static final Set<Integer> DSA_ORDER_BITS = Set.of(160, 224, 256);

    private StandardForms() {}

    static StandardForm of(Key key, Algorithms algorithms) {
        if (key.data() instanceof KeyData.Locked) {
            throw new KeyException(
                    KeyException.Reason.LOCKED,
                    "key '%s' is locked; unlock it with: key unlock %s".formatted(key.name(), key.name()));
        }
        if (has(key, "n") && has(key, "e")) {
            return new RsaForm();
        }
        if (has(key, CurveGroup.CURVE) && has(key, "p")) {
            return new CurveForm(CurveGroup.of(key, algorithms));
        }
        if (has(key, "g") && has(key, "y")) {
            PrimeGroup group = PrimeGroup.of(key);
            return new PrimeForm(group, primeAlgorithm(key, group));
        }
        List<ByteKeyForm> fitting = has(key, "pub") ? ByteKeyForm.fitting(key) : List.of();
        if (fitting.isEmpty()) {
            throw new KeyException(
                    KeyException.Reason.UNSUITABLE,
                    "key '%s' has no PEM form: it is no valid RSA, DH, DSA, EC, X25519, X448, Ed25519 or Ed448 key"
                            .formatted(key.name()));
        }
        return fitting.size() == 1 ? fitting.getFirst() : byStatedUse(key, fitting);
    }

    private static ByteKeyForm byStatedUse(Key key, List<ByteKeyForm> fitting) {
        List<ByteKeyForm> stated = fitting.stream()
                .filter(form -> statedUses(key).contains(form.curve().name()))
                .toList();
        if (stated.size() != 1) {
            throw new KeyException(
                    KeyException.Reason.UNSUITABLE,
                    "key '%s' could be for X25519 or Ed25519; say which with: key setattr %s kem=x25519 (or sig=ed25519)"
                            .formatted(key.name(), key.name()));
        }
        return stated.getFirst();
    }

    private static AlgorithmIdentifier primeAlgorithm(Key key, PrimeGroup group) {
        BigInteger p = group.modulus();
        BigInteger q = group.order();
        BigInteger g = group.generator();
        Set<String> uses = statedUses(key);
        boolean looksLikeDsa = DSA_ORDER_BITS.contains(q.bitLength())
                && key.attribute(PrimeGroup.FACTORS).isEmpty();
        if (uses.contains("dsa") || (looksLikeDsa && !uses.contains("dh"))) {
            return new AlgorithmIdentifier(X9ObjectIdentifiers.id_dsa, new DSAParameter(p, q, g));
        }
        return q.equals(p.shiftRight(1))
                ? new AlgorithmIdentifier(PKCSObjectIdentifiers.dhKeyAgreement, new DHParameter(p, g, 0))
                : new AlgorithmIdentifier(
                        X9ObjectIdentifiers.dhpublicnumber, new DomainParameters(p, g, q, null, null));
    }

    /** The words of the key's type, and of the attributes that name its scheme. */
    private static Set<String> statedUses(Key key) {
        Stream<String> schemes = Stream.of("sig", "kem", "kx-group").flatMap(name -> key.attribute(name).stream());
        return Stream.concat(schemes, Stream.of(key.type()))
                .flatMap(Pattern.compile("[-/]")::splitAsStream)
                .collect(Collectors.toSet());
    }

    private static boolean has(Key key, String component) {
        return key.data().find(component).isPresent();
    }

    private record RsaForm() implements StandardForm {
        private static final AlgorithmIdentifier ALGORITHM =
                new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE);

        @Override
        public SubjectPublicKeyInfo publicInfo(Key key) throws IOException {
            RsaPublicKey rsa = RsaPublicKey.of(key);
            return new SubjectPublicKeyInfo(ALGORITHM, new RSAPublicKey(rsa.n(), rsa.e()));
        }

        @Override
        public PrivateKeyInfo privateInfo(Key key) throws IOException {
            RsaPrivateKey rsa = RsaPrivateKey.of(key);
            RsaPublicKey half = rsa.publicKey();
            return new PrivateKeyInfo(
                    ALGORITHM,
                    new RSAPrivateKey(
                            half.n(), half.e(), rsa.d(), rsa.p(), rsa.q(), rsa.dModP(), rsa.dModQ(), rsa.qInverse()));
        }
    }

    private record PrimeForm(PrimeGroup group, AlgorithmIdentifier algorithm) implements StandardForm {
        @Override
        public SubjectPublicKeyInfo publicInfo(Key key) throws IOException {
            return new SubjectPublicKeyInfo(algorithm, new ASN1Integer(Numbers.fromBytes(group.publicElement(key))));
        }

        @Override
        public PrivateKeyInfo privateInfo(Key key) throws IOException {
            return new PrivateKeyInfo(algorithm, new ASN1Integer(group.privateInteger(key)));
        }
    }

    private record CurveForm(CurveGroup group) implements StandardForm {
        @Override
        public SubjectPublicKeyInfo publicInfo(Key key) {
            return new SubjectPublicKeyInfo(algorithm(), publicPoint(key));
        }

        @Override
        public PrivateKeyInfo privateInfo(Key key) throws IOException {
            return new PrivateKeyInfo(
                    algorithm(),
                    new ECPrivateKey(
                            group.orderBits(), group.privateInteger(key), new DERBitString(publicPoint(key)), null));
        }

        private byte[] publicPoint(Key key) {
            return group.point(group.publicElement(key)).getEncoded(false);
        }

        private AlgorithmIdentifier algorithm() {
            ECPoint generator = group.generator();
            X962Parameters curve = group.identifier()
                    .map(X962Parameters::new)
                    .orElseGet(() -> new X962Parameters(new X9ECParameters(
                            generator.getCurve(), new X9ECPoint(generator, false), group.order(), group.cofactor())));
            return new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, curve);
        }
    }
}
