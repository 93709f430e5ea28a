package org.undercroft.ciphers.block;

import java.util.Arrays;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.BlowfishEngine;
import org.bouncycastle.crypto.engines.CAST5Engine;
import org.bouncycastle.crypto.engines.CAST6Engine;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.IDEAEngine;
import org.bouncycastle.crypto.engines.NoekeonEngine;
import org.bouncycastle.crypto.engines.RC2Engine;
import org.bouncycastle.crypto.engines.RC532Engine;
import org.bouncycastle.crypto.engines.RijndaelEngine;
import org.bouncycastle.crypto.engines.SerpentEngine;
import org.bouncycastle.crypto.engines.SkipjackEngine;
import org.bouncycastle.crypto.engines.TEAEngine;
import org.bouncycastle.crypto.engines.TwofishEngine;
import org.bouncycastle.crypto.engines.XTEAEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.undercroft.api.crypto.BlockCipher.Keyed;
import org.undercroft.ciphers.block.BlockCiphers.Design;

/** Single blocks of a cipher from Bouncy Castle. */
final class BouncyBlocks implements Keyed {
    private final BlockCipher encryptor;
    private final BlockCipher decryptor;

    BouncyBlocks(Design design, int blockSize, byte[] key) {
        encryptor = engine(design, blockSize);
        decryptor = engine(design, blockSize);
        byte[] working = switch (design) {
            case DES, TRIPLE_DES -> withParityPositions(key);
            case NOEKEON -> indirectKey(key);
            default -> key.clone();
        };
        encryptor.init(true, new KeyParameter(working));
        decryptor.init(false, new KeyParameter(working));
        Arrays.fill(working, (byte) 0);
    }

    private static BlockCipher engine(Design design, int blockSize) {
        return switch (design) {
            case BLOWFISH -> new BlowfishEngine();
            case CAST_128 -> new CAST5Engine();
            case CAST_256 -> new CAST6Engine();
            case DES -> new DESEngine();
            case TRIPLE_DES -> new DESedeEngine();
            case IDEA -> new IDEAEngine();
            case NOEKEON -> new NoekeonEngine();
            case RC2 -> new RC2Engine();
            case RC5 -> new RC532Engine();
            case RIJNDAEL -> new RijndaelEngine(blockSize * Byte.SIZE);
            case SERPENT -> new SerpentEngine();
            case SKIPJACK -> new SkipjackEngine();
            case TEA -> new TEAEngine();
            case TWOFISH -> new TwofishEngine();
            case XTEA -> new XTEAEngine();
        };
    }

    /** Spreads a packed DES key out to seven bits a byte. DES ignores the eighth. */
    private static byte[] withParityPositions(byte[] key) {
        if (key.length % 8 == 0) {
            return key.clone();
        }
        byte[] spread = new byte[key.length / 7 * 8];
        for (int bit = 0; bit < key.length * 8; bit++) {
            int value = (key[bit / 8] >> (7 - bit % 8)) & 1;
            spread[bit / 7] |= (byte) (value << (7 - bit % 7));
        }
        return spread;
    }

    /** Noekeon resists related keys only if its working key is the real one, encrypted under zeros. */
    private static byte[] indirectKey(byte[] key) {
        byte[] working = new byte[key.length];
        NoekeonEngine engine = new NoekeonEngine();
        engine.init(true, new KeyParameter(working));
        engine.processBlock(key, 0, working, 0);
        return working;
    }

    @Override
    public void encrypt(byte[] in, int inOffset, byte[] out, int outOffset) {
        encryptor.processBlock(in, inOffset, out, outOffset);
    }

    @Override
    public void decrypt(byte[] in, int inOffset, byte[] out, int outOffset) {
        decryptor.processBlock(in, inOffset, out, outOffset);
    }
}
