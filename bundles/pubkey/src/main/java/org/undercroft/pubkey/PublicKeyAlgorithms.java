package org.undercroft.pubkey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.pubkey.generate.BbsGenerator;
import org.undercroft.pubkey.generate.BinaryGenerator;
import org.undercroft.pubkey.generate.ByteKeyGenerator;
import org.undercroft.pubkey.generate.CurveSource;
import org.undercroft.pubkey.generate.DesGenerator;
import org.undercroft.pubkey.generate.DhGroupSource;
import org.undercroft.pubkey.generate.DsaGroupSource;
import org.undercroft.pubkey.generate.EmptyGenerator;
import org.undercroft.pubkey.generate.GroupKeyGenerator;
import org.undercroft.pubkey.generate.GroupKeyGenerator.Content;
import org.undercroft.pubkey.generate.GroupSource;
import org.undercroft.pubkey.generate.RsaGenerator;
import org.undercroft.pubkey.group.BuiltInCurve;
import org.undercroft.pubkey.group.BuiltInPrimeGroup;
import org.undercroft.pubkey.group.CurveGroup;
import org.undercroft.pubkey.group.CyclicGroup;
import org.undercroft.pubkey.group.EdwardsCurve;
import org.undercroft.pubkey.group.Family;
import org.undercroft.pubkey.group.MontgomeryCurve;
import org.undercroft.pubkey.group.PrimeGroup;
import org.undercroft.pubkey.kem.DiffieHellmanKem;
import org.undercroft.pubkey.kem.DiffieHellmanKem.Order;
import org.undercroft.pubkey.kem.RsaKem;
import org.undercroft.pubkey.kem.SymmetricKem;
import org.undercroft.pubkey.sign.Dsa;
import org.undercroft.pubkey.sign.EdDsa;
import org.undercroft.pubkey.sign.Kcdsa;
import org.undercroft.pubkey.sign.MacSignature;
import org.undercroft.pubkey.sign.RsaPkcs1;
import org.undercroft.pubkey.sign.RsaPss;
import org.undercroft.support.Registrations;

/** Offers this bundle's algorithms as services. */
@Component
public final class PublicKeyAlgorithms {
    private final Registrations registrations;

    @Activate
    public PublicKeyAlgorithms(BundleContext context, @Reference Algorithms algorithms) {
        registrations = new Registrations(context, catalogue(algorithms));
    }

    @Deactivate
    void stop() {
        registrations.close();
    }

    /** Cheap: nothing is computed, looked up in {@code algorithms} or loaded from Bouncy Castle until it is used. */
    public static List<Algorithm> catalogue(Algorithms algorithms) {
        List<Algorithm> all = new ArrayList<>();
        all.addAll(symmetric(algorithms));
        all.addAll(factoring(algorithms));
        all.addAll(primeGroups(algorithms));
        all.addAll(weierstrassCurves(algorithms));
        all.addAll(montgomeryCurve(MontgomeryCurve.x25519()));
        all.addAll(montgomeryCurve(MontgomeryCurve.x448()));
        all.addAll(edwardsCurve(new EdwardsCurve.Edwards25519()));
        all.addAll(edwardsCurve(new EdwardsCurve.Edwards448()));
        all.addAll(BuiltInPrimeGroup.all());
        all.addAll(BuiltInCurve.all());
        return all;
    }

    private static List<Algorithm> symmetric(Algorithms algorithms) {
        return List.of(
                new BinaryGenerator(),
                new DesGenerator(),
                new EmptyGenerator(),
                new SymmetricKem(),
                new MacSignature(algorithms));
    }

    private static List<Algorithm> factoring(Algorithms algorithms) {
        return List.of(new RsaGenerator(), new BbsGenerator(), new RsaKem(), new RsaPkcs1(), new RsaPss(algorithms));
    }

    private static List<Algorithm> primeGroups(Algorithms algorithms) {
        // A method reference would link the class, and with it parts of Bouncy Castle.
        Function<Key, CyclicGroup> groups = key -> PrimeGroup.of(key);
        GroupSource dh = new DhGroupSource(algorithms);
        GroupSource dsa = new DsaGroupSource(algorithms);
        return List.of(
                new Family("dh", groups),
                new GroupKeyGenerator("dh-param", dh, Content.PARAMETERS),
                new GroupKeyGenerator("dh", dh, Content.PAIR),
                new GroupKeyGenerator("dsa-param", dsa, Content.PARAMETERS),
                new GroupKeyGenerator("dsa", dsa, Content.PAIR),
                new DiffieHellmanKem("dh", groups, Order.SHARED_FIRST),
                new Dsa("dsa", groups),
                new Kcdsa("kcdsa", groups));
    }

    private static List<Algorithm> weierstrassCurves(Algorithms algorithms) {
        Function<Key, CyclicGroup> groups = key -> CurveGroup.of(key, algorithms);
        GroupSource curves = new CurveSource(algorithms);
        return List.of(
                new Family("ec", groups),
                new GroupKeyGenerator("ec-param", curves, Content.PARAMETERS),
                new GroupKeyGenerator("ec", curves, Content.PAIR),
                new DiffieHellmanKem("ec", groups, Order.SHARED_FIRST),
                new Dsa("ecdsa", groups),
                new Kcdsa("eckcdsa", groups));
    }

    private static List<Algorithm> montgomeryCurve(MontgomeryCurve curve) {
        return List.of(
                curve, new ByteKeyGenerator(curve), new DiffieHellmanKem(curve.name(), _ -> curve, Order.PUBLIC_FIRST));
    }

    private static List<Algorithm> edwardsCurve(EdwardsCurve curve) {
        return List.of(new ByteKeyGenerator(curve), new EdDsa(curve));
    }
}
