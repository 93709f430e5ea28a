package org.undercroft.pubkey.group;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bouncycastle.crypto.agreement.DHStandardGroups;
import org.bouncycastle.crypto.params.DHParameters;
import org.undercroft.api.pubkey.NamedGroup;
import org.undercroft.pubkey.material.Numbers;

/** The groups of RFC 2409, RFC 3526 and RFC 7919, and one of Catacomb's own. */
public final class BuiltInPrimeGroup implements NamedGroup.Prime {
    private static final String OAKLEY = "oakley";
    private static final String FFDHE = "ffdhe";
    private static final String LIM_LEE = "catacomb-ll-128-";

    private final String name;
    private final int bits;

    private BuiltInPrimeGroup(String series, int bits) {
        this.name = series.concat(Integer.toString(bits));
        this.bits = bits;
    }

    public static List<BuiltInPrimeGroup> all() {
        List<BuiltInPrimeGroup> all = new ArrayList<>();
        for (int bits : new int[] {768, 1024, 1536, 2048, 3072, 4096, 6144, 8192}) {
            all.add(new BuiltInPrimeGroup(OAKLEY, bits));
        }
        for (int bits : new int[] {2048, 3072, 4096, 6144, 8192}) {
            all.add(new BuiltInPrimeGroup(FFDHE, bits));
        }
        all.add(new BuiltInPrimeGroup(LIM_LEE, 512));
        return all;
    }

    /** The group for a key that leaves the choice open. */
    public static PrimeGroup standard() {
        return new BuiltInPrimeGroup(FFDHE, 3072).group();
    }

    static boolean includes(PrimeGroup group) {
        return Table.GROUPS.containsValue(group);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean weak() {
        return bits < Numbers.SAFE_MODULUS_BITS;
    }

    @Override
    public String specification() {
        PrimeGroup group = group();
        return "%s, %s, %s".formatted(group.modulus(), group.order(), group.generator());
    }

    private PrimeGroup group() {
        return Objects.requireNonNull(Table.GROUPS.get(name));
    }

    /** Loaded on first use. */
    private static final class Table {
        static final Map<String, PrimeGroup> GROUPS = new HashMap<>();

        static {
            add(
                    OAKLEY,
                    DHStandardGroups.rfc2409_768,
                    DHStandardGroups.rfc2409_1024,
                    DHStandardGroups.rfc3526_1536,
                    DHStandardGroups.rfc3526_2048,
                    DHStandardGroups.rfc3526_3072,
                    DHStandardGroups.rfc3526_4096,
                    DHStandardGroups.rfc3526_6144,
                    DHStandardGroups.rfc3526_8192);
            add(
                    FFDHE,
                    DHStandardGroups.rfc7919_ffdhe2048,
                    DHStandardGroups.rfc7919_ffdhe3072,
                    DHStandardGroups.rfc7919_ffdhe4096,
                    DHStandardGroups.rfc7919_ffdhe6144,
                    DHStandardGroups.rfc7919_ffdhe8192);
            BigInteger p =
                    new BigInteger("97492483076661982786252820696210294236142858734148707476288722215512556238232"
                            + "05551438908261067675576856742534707535779666498916029617598868013496631088223");
            BigInteger q = new BigInteger("271499434142083095503643289076442321059");
            BigInteger g = BigInteger.TWO.modPow(p.subtract(BigInteger.ONE).divide(q), p);
            GROUPS.put(LIM_LEE + p.bitLength(), new PrimeGroup(p, q, g));
        }

        private static void add(String series, DHParameters... safePrimeGroups) {
            for (DHParameters group : safePrimeGroups) {
                BigInteger p = group.getP();
                GROUPS.put(series + p.bitLength(), new PrimeGroup(p, p.shiftRight(1), group.getG()));
            }
        }
    }
}
