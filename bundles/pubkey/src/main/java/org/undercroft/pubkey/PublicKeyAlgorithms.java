package org.undercroft.pubkey;

import java.util.ArrayList;
import java.util.List;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.pubkey.generate.BinaryGenerator;
import org.undercroft.pubkey.generate.ByteKeyGenerator;
import org.undercroft.pubkey.generate.DesGenerator;
import org.undercroft.pubkey.generate.EmptyGenerator;
import org.undercroft.pubkey.group.EdwardsCurve;
import org.undercroft.pubkey.group.MontgomeryCurve;
import org.undercroft.pubkey.kem.DiffieHellmanKem;
import org.undercroft.pubkey.kem.SymmetricKem;
import org.undercroft.pubkey.sign.EdDsa;
import org.undercroft.pubkey.sign.MacSignature;

/** Everything that this bundle offers. */
public final class PublicKeyAlgorithms {
    private PublicKeyAlgorithms() {}

    /** Cheap: nothing is computed, looked up in {@code algorithms} or loaded from Bouncy Castle until it is used. */
    public static List<Algorithm> catalogue(Algorithms algorithms) {
        List<Algorithm> all = new ArrayList<>();
        all.add(new BinaryGenerator());
        all.add(new DesGenerator());
        all.add(new EmptyGenerator());
        all.add(new SymmetricKem());
        all.add(new MacSignature(algorithms));
        for (MontgomeryCurve curve : List.of(MontgomeryCurve.x25519(), MontgomeryCurve.x448())) {
            all.add(curve);
            all.add(new ByteKeyGenerator(curve));
            all.add(new DiffieHellmanKem(curve.name(), _ -> curve, DiffieHellmanKem.Order.PUBLIC_FIRST));
        }
        for (EdwardsCurve curve : List.of(new EdwardsCurve.Edwards25519(), new EdwardsCurve.Edwards448())) {
            all.add(new ByteKeyGenerator(curve));
            all.add(new EdDsa(curve));
        }
        return all;
    }
}
