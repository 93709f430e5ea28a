package org.undercroft.ciphers.hash;

import java.util.List;
import org.undercroft.api.crypto.Hash;

/** The hashes. One is weak if collisions are known, or its design promises no more than 96 bits against them. */
public final class Hashes {
    private static final boolean WEAK = true;
    private static final boolean SOUND = false;

    public static final Hash SHA1 = new JdkHash("sha", "SHA-1", 20, 64, WEAK);

    private Hashes() {}

    /** Collisions do no harm to HMAC or an MGF, so only the weak hashes that are shorter than SHA-1 weaken those. */
    public static boolean weakWhenKeyed(Hash hash) {
        return hash.weak() && hash.size() < SHA1.size();
    }

    public static List<Hash> all() {
        return List.of(
                new JdkHash("md2", "MD2", 16, 16, WEAK),
                new JdkHash("md5", "MD5", 16, 64, WEAK),
                SHA1,
                new JdkHash("sha224", "SHA-224", 28, 64, SOUND),
                new JdkHash("sha256", "SHA-256", 32, 64, SOUND),
                new JdkHash("sha384", "SHA-384", 48, 128, SOUND),
                new JdkHash("sha512", "SHA-512", 64, 128, SOUND),
                new JdkHash("sha512/224", "SHA-512/224", 28, 128, SOUND),
                new JdkHash("sha512/256", "SHA-512/256", 32, 128, SOUND),
                new JdkHash("sha3-224", "SHA3-224", 28, 144, SOUND),
                new JdkHash("sha3-256", "SHA3-256", 32, 136, SOUND),
                new JdkHash("sha3-384", "SHA3-384", 48, 104, SOUND),
                new JdkHash("sha3-512", "SHA3-512", 64, 72, SOUND),
                new JdkHash("shake256", "SHAKE256-512", 64, 136, SOUND),
                new BouncyHash("md4", BouncyHash.Engine.MD4, 16, WEAK),
                new BouncyHash("rmd128", BouncyHash.Engine.RIPEMD_128, 16, WEAK),
                new BouncyHash("rmd160", BouncyHash.Engine.RIPEMD_160, 20, WEAK),
                new BouncyHash("rmd256", BouncyHash.Engine.RIPEMD_256, 32, WEAK),
                new BouncyHash("rmd320", BouncyHash.Engine.RIPEMD_320, 40, WEAK),
                new BouncyHash("tiger", BouncyHash.Engine.TIGER, 24, WEAK),
                new BouncyHash("has160", BouncyHash.Engine.HAS_160, 20, WEAK),
                new BouncyHash("whirlpool", BouncyHash.Engine.WHIRLPOOL, 64, SOUND),
                new BouncyHash("whirlpool256", BouncyHash.Engine.WHIRLPOOL, 32, SOUND));
    }
}
