package org.undercroft.pubkey.interchange;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.PBEParametersGenerator;
import org.bouncycastle.crypto.digests.SHA1Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA384Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Passphrases;
import org.undercroft.pubkey.material.Numbers;

/** Decrypts PKCS#8 keys under PBES2 with PBKDF2, as OpenSSL writes them. */
final class EncryptedPkcs8 {
    private static final int MOST_ITERATIONS = 10_000_000;

    private record Encryption(String cipher, int keyBits) {}

    private static final Map<ASN1ObjectIdentifier, Encryption> ENCRYPTIONS = Map.of(
            NISTObjectIdentifiers.id_aes128_CBC, new Encryption("AES", 128),
            NISTObjectIdentifiers.id_aes192_CBC, new Encryption("AES", 192),
            NISTObjectIdentifiers.id_aes256_CBC, new Encryption("AES", 256),
            PKCSObjectIdentifiers.des_EDE3_CBC, new Encryption("DESede", 192));

    private static final Map<ASN1ObjectIdentifier, Supplier<Digest>> HASHES = Map.of(
            PKCSObjectIdentifiers.id_hmacWithSHA1, SHA1Digest::new,
            PKCSObjectIdentifiers.id_hmacWithSHA256, SHA256Digest::new,
            PKCSObjectIdentifiers.id_hmacWithSHA384, SHA384Digest::new,
            PKCSObjectIdentifiers.id_hmacWithSHA512, SHA512Digest::new);

    private final PBKDF2Params derivation;
    private final Supplier<Digest> hash;
    private final Encryption encryption;
    private final byte[] iv;
    private final byte[] ciphertext;

    private EncryptedPkcs8(byte[] file) {
        EncryptedPrivateKeyInfo info = EncryptedPrivateKeyInfo.getInstance(file);
        require(info.getEncryptionAlgorithm().getAlgorithm().equals(PKCSObjectIdentifiers.id_PBES2));
        PBES2Parameters scheme =
                PBES2Parameters.getInstance(info.getEncryptionAlgorithm().getParameters());
        require(scheme.getKeyDerivationFunc().getAlgorithm().equals(PKCSObjectIdentifiers.id_PBKDF2));
        derivation = PBKDF2Params.getInstance(scheme.getKeyDerivationFunc().getParameters());
        if (!Numbers.within(derivation.getIterationCount(), BigInteger.ONE, BigInteger.valueOf(MOST_ITERATIONS + 1))) {
            throw new CroftException(
                    "the key's encryption must have from 1 to %d iterations".formatted(MOST_ITERATIONS));
        }
        hash = lookUp(HASHES, derivation.getPrf().getAlgorithm());
        encryption = lookUp(ENCRYPTIONS, scheme.getEncryptionScheme().getAlgorithm());
        iv = ASN1OctetString.getInstance(scheme.getEncryptionScheme().getParameters())
                .getOctets();
        ciphertext = info.getEncryptedData();
    }

    static PrivateKeyInfo decrypt(byte[] file, Passphrases passphrases) throws IOException {
        EncryptedPkcs8 encrypted = Decoding.of(() -> new EncryptedPkcs8(file));
        byte[] passphrase = Decoding.passphrase(passphrases);
        try {
            return Decoding.decrypted(() -> encrypted.open(passphrase));
        } finally {
            Arrays.fill(passphrase, (byte) 0);
        }
    }

    private PrivateKeyInfo open(byte[] passphrase) throws IOException {
        PBEParametersGenerator keys = new PKCS5S2ParametersGenerator(hash.get());
        keys.init(
                passphrase, derivation.getSalt(), derivation.getIterationCount().intValueExact());
        byte[] key = ((KeyParameter) keys.generateDerivedParameters(encryption.keyBits())).getKey();
        byte[] plaintext = new byte[0];
        try {
            Cipher cipher = Cipher.getInstance(encryption.cipher() + "/CBC/PKCS5Padding");
            cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, encryption.cipher()), new IvParameterSpec(iv));
            plaintext = cipher.doFinal(ciphertext);
            return PrivateKeyInfo.getInstance(plaintext);
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        } finally {
            Arrays.fill(key, (byte) 0);
            Arrays.fill(plaintext, (byte) 0);
        }
    }

    private static <T> T lookUp(Map<ASN1ObjectIdentifier, T> table, ASN1ObjectIdentifier identifier) {
        require(table.containsKey(identifier));
        return Objects.requireNonNull(table.get(identifier));
    }

    private static void require(boolean supported) {
        if (!supported) {
            throw new CroftException(
                    "the key's encryption is not PBKDF2 with AES or triple DES; convert it with: openssl pkcs8 -topk8");
        }
    }
}
