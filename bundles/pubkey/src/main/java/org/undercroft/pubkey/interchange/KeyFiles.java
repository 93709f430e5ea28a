package org.undercroft.pubkey.interchange;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.RSAPublicKey;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.crypto.util.OpenSSHPrivateKeyUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.KeyInterchange;
import org.undercroft.pubkey.material.RsaPublicKey;

/** Finds the one key in a text and reads it, and writes keys as PEM. */
@Component
public final class KeyFiles implements KeyInterchange {
    private static final int LONGEST_TEXT = 1 << 20;

    private final Algorithms algorithms;

    @Activate
    public KeyFiles(@Reference Algorithms algorithms) {
        this.algorithms = algorithms;
    }

    @Override
    public Imported read(String text, Passphrases passphrases) throws IOException {
        if (text.length() > LONGEST_TEXT) {
            throw new CroftException("a key file may have at most %d characters".formatted(LONGEST_TEXT));
        }
        // Certificates and parameters often share a file with a key.
        List<PemBlock> blocks = PemBlock.findAll(text).stream()
                .filter(block -> block.label().endsWith(" KEY"))
                .toList();
        List<String> lines = text.lines().filter(OpenSsh::isPublicKey).toList();
        int count = blocks.size() + lines.size();
        if (count == 0) {
            throw new CroftException("no key found; expected PEM (PKCS#8 or SubjectPublicKeyInfo) or an OpenSSH key");
        }
        if (count > 1) {
            throw new CroftException("found %d keys; put the one to import in a file of its own".formatted(count));
        }
        return blocks.isEmpty() ? OpenSsh.readPublic(lines.getFirst()) : read(blocks.getFirst(), passphrases);
    }

    private static Imported read(PemBlock block, Passphrases passphrases) throws IOException {
        byte[] body = block.decode();
        try {
            return switch (block.label()) {
                case "PUBLIC KEY" -> Decoding.of(() -> Importer.read(SubjectPublicKeyInfo.getInstance(body)));
                case "PRIVATE KEY" -> Decoding.of(() -> Importer.read(PrivateKeyInfo.getInstance(body)));
                case "ENCRYPTED PRIVATE KEY" -> {
                    PrivateKeyInfo decrypted = EncryptedPkcs8.decrypt(body, passphrases);
                    yield Decoding.of(() -> Importer.read(decrypted));
                }
                case "OPENSSH PRIVATE KEY" -> OpenSsh.readPrivate(body, passphrases);
                case "RSA PRIVATE KEY", "DSA PRIVATE KEY" ->
                    Decoding.of(() -> Importer.read(OpenSSHPrivateKeyUtil.parsePrivateKeyBlob(body)));
                case "EC PRIVATE KEY" -> Decoding.of(() -> Importer.readSec1(body));
                case "RSA PUBLIC KEY" ->
                    Decoding.of(() -> {
                        RSAPublicKey rsa = RSAPublicKey.getInstance(body);
                        return Importer.rsa(new RsaPublicKey(rsa.getModulus(), rsa.getPublicExponent()));
                    });
                default ->
                    throw new CroftException("a PEM block of type '%s' cannot be imported".formatted(block.label()));
            };
        } finally {
            Arrays.fill(body, (byte) 0);
        }
    }

    @Override
    public String writePrivate(Key key) {
        try {
            return PemBlock.write(
                    "PRIVATE KEY", exportable(key).privateInfo(key).getEncoded(ASN1Encoding.DER));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String writePublic(Key key) {
        try {
            return PemBlock.write("PUBLIC KEY", exportable(key).publicInfo(key).getEncoded(ASN1Encoding.DER));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private StandardForm exportable(Key key) {
        return StandardForms.of(key, algorithms);
    }
}
