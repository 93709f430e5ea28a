package org.undercroft.pubkey.group;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.undercroft.api.pubkey.NamedGroup;

/** A standard curve, whose numbers come from Bouncy Castle when they are first needed. */
public final class BuiltInCurve implements NamedGroup.Curve {
    /** What Catacomb puts before each variant's name, what Bouncy Castle does, and the variants. */
    private static final String[][] SERIES = {
        {"nist-p", "P-", "192 224 256 384 521"},
        {"nist-k", "K-", "163 233 283 409 571"},
        {"nist-b", "B-", "163 233 283 409 571"},
        {"secp", "secp", "112r1 112r2 128r1 128r2 160k1 160r1 160r2 192k1 192r1 224k1 224r1 256k1 256r1 384r1 521r1"},
        {"sect", "sect", "113r1 113r2 131r1 131r2 163k1 163r1 163r2 193r1 193r2 233k1 233r1 239k1"},
        {"sect", "sect", "283k1 283r1 409k1 409r1 571k1 571r1"},
        {"ansi-p", "prime", "192v1 192v2 192v3 239v1 239v2 239v3 256v1"},
        {"ansi-c2pnb", "c2pnb", "163v1 163v2 163v3 176w1 208w1 272w1 304w1 368w1"},
        {"ansi-c2tnb", "c2tnb", "191v1 191v2 191v3 239v1 239v2 239v3 359v1 431r1"},
        {"brainpool-p", "brainpoolP", "160r1 192r1 224r1 256r1 320r1 384r1 512r1"},
        {"brainpool-p", "brainpoolP", "160t1 192t1 224t1 256t1 320t1 384t1 512t1"},
    };

    private final String name;
    private final String libraryName;
    private final int fieldBits;

    private BuiltInCurve(String prefix, String libraryPrefix, String variant) {
        this.name = prefix.concat(variant);
        this.libraryName = libraryPrefix.concat(variant);
        this.fieldBits = Integer.parseInt(variant, 0, 3, 10);
    }

    /** Where a curve has several names, the best known comes first. */
    public static List<BuiltInCurve> all() {
        List<BuiltInCurve> all = new ArrayList<>();
        for (String[] series : SERIES) {
            for (String variant : series[2].split(" ", -1)) {
                all.add(new BuiltInCurve(series[0], series[1], variant));
            }
        }
        return all;
    }

    static Optional<BuiltInCurve> matching(CurveSpecification numbers) {
        return all().stream()
                .filter(curve -> curve.fieldBits == numbers.fieldBits())
                .filter(curve -> curve.numbers().equals(numbers))
                .findFirst();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean weak() {
        return fieldBits < CheckedGroup.SAFE_ORDER_BITS;
    }

    @Override
    public String specification() {
        return numbers().text();
    }

    CurveGroup group() {
        return new CurveGroup(name, parameters());
    }

    ASN1ObjectIdentifier identifier() {
        return ECNamedCurveTable.getOID(libraryName);
    }

    private CurveSpecification numbers() {
        X9ECParameters parameters = parameters();
        return CurveSpecification.of(parameters.getG(), parameters.getN(), parameters.getH());
    }

    private X9ECParameters parameters() {
        X9ECParameters optimized = CustomNamedCurves.getByName(libraryName);
        return optimized != null ? optimized : ECNamedCurveTable.getByName(libraryName);
    }
}
