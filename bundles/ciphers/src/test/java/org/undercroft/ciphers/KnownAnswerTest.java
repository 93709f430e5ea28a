package org.undercroft.ciphers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Construction;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Mac;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;

/** Runs the files under {@code vectors/}, which say where each answer came from. */
class KnownAnswerTest {
    /** A line: the algorithm's name, then fields in hex, with a dash for an empty one. */
    record Answer(String name, List<String> fields) {
        byte[] field(int index) {
            return HexFormat.of().parseHex(fields.get(index).replace("-", ""));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static final List<Answer> HASHES = read("hashes");
    static final List<Answer> MACS = read("macs");
    static final List<Answer> BLOCKS = read("blocks");
    static final List<Answer> CIPHERS = read("ciphers");
    static final List<Answer> AEADS = read("aeads");

    @ParameterizedTest
    @FieldSource("HASHES")
    void hashes(Answer answer) {
        Hash hash = Catalogue.get(Hash.class, answer.name());
        assertDigests(hash.start(), answer.field(0), answer.field(1));
        assertThat(answer.field(1)).hasSize(hash.size());
    }

    @ParameterizedTest
    @FieldSource("MACS")
    void macs(Answer answer) {
        Mac mac = Catalogue.get(Mac.class, answer.name());
        assertDigests(keyThenWipe(mac::keyed, answer.field(0)), answer.field(1), answer.field(2));
        assertThat(answer.field(2)).hasSize(mac.tagSize());
    }

    @ParameterizedTest
    @FieldSource("BLOCKS")
    void blockCiphers(Answer answer) {
        BlockCipher.Keyed keyed = keyThenWipe(Catalogue.get(BlockCipher.class, answer.name())::keyed, answer.field(0));
        byte[] block = answer.field(1);
        keyed.encrypt(block, 0, block, 0);
        assertThat(block).isEqualTo(answer.field(2));
        keyed.decrypt(block, 0, block, 0);
        assertThat(block).isEqualTo(answer.field(1));
    }

    @ParameterizedTest
    @FieldSource("CIPHERS")
    void ciphers(Answer answer) {
        Cipher cipher = Catalogue.get(Cipher.class, answer.name());
        byte[] text = answer.field(2);
        Cipher.Keyed sender = keyThenWipe(cipher::keyed, answer.field(0));
        sender.setIv(answer.field(1));
        sender.encrypt(text, 0, text.length, text, 0);
        assertThat(text).isEqualTo(answer.field(3));
        Cipher.Keyed receiver = cipher.keyed(answer.field(0));
        receiver.setIv(answer.field(1));
        receiver.decrypt(text, 0, text.length, text, 0);
        assertThat(text).isEqualTo(answer.field(2));
    }

    @ParameterizedTest
    @FieldSource("AEADS")
    void aeads(Answer answer) {
        Aead aead = Catalogue.get(Aead.class, answer.name());
        byte[] plaintext = answer.field(3);
        byte[] tag = answer.field(5);
        Aead.Keyed keyed = keyThenWipe(key -> aead.keyed(key, tag.length), answer.field(0));
        byte[] sealed = new byte[plaintext.length + tag.length];
        keyed.seal(answer.field(1), answer.field(2), plaintext, 0, plaintext.length, sealed, 0);
        assertThat(Arrays.copyOf(sealed, plaintext.length)).isEqualTo(answer.field(4));
        assertThat(sealed).endsWith(tag);
        byte[] opened = new byte[plaintext.length];
        assertThat(keyed.open(answer.field(1), answer.field(2), sealed, 0, sealed.length, opened, 0))
                .isTrue();
        assertThat(opened).isEqualTo(plaintext);
    }

    @Test
    void everythingInTheCatalogueHasAnAnswer() {
        List<String> answered = Stream.of(HASHES, MACS, BLOCKS, CIPHERS, AEADS)
                .flatMap(List::stream)
                .map(Answer::name)
                .toList();
        for (Algorithm algorithm : Ciphers.catalogue()) {
            assertThat(answered)
                    .as(algorithm.name())
                    .anyMatch(name -> algorithm instanceof Construction
                            ? name.endsWith("-" + algorithm.name())
                            : name.equals(algorithm.name()));
        }
    }

    /** The seed is that of Catacomb's published group catacomb-ll-128-512, and the bytes are part of its q. */
    @Test
    void theMgfGivesTheBytesOfAPublishedPrime() {
        Cipher.Keyed mgf = Catalogue.get(Cipher.class, "rmd160-mgf")
                .keyed(Base64.getDecoder().decode("PbNeB774QFw0xJvLDEn3bUx6hJw="));
        mgf.stream(337);
        assertThat(HexFormat.of().formatHex(mgf.stream(12))).isEqualTo("40e3962628b0d0cd2ca3cf9f");
    }

    @ParameterizedTest
    @ValueSource(strings = {"has160", "md4", "tiger", "whirlpool"})
    void agreesWithRhashAroundEveryPaddingBoundary(String name, @TempDir Path folder) throws IOException {
        Needs.tools("rhash");
        Hash hash = Catalogue.get(Hash.class, name);
        Random random = new Random(1);
        List<String> ours = new ArrayList<>();
        for (int length = 0; length <= 200; length++) {
            byte[] message = Catalogue.bytes(random, length);
            Files.write(folder.resolve("file" + length), message);
            ours.add("file" + length + " " + HexFormat.of().formatHex(hash.of(message)));
        }
        Outcome rhash = Program.of("rhash", "--recursive", "--printf=%f %x{" + name + "}\\n", ".")
                .in(folder)
                .succeeds();
        assertThat(rhash.out().lines()).containsExactlyInAnyOrderElementsOf(ours);
    }

    /** Whole, and then in two pieces with the same digest, which must be ready for another message. */
    private static void assertDigests(Digest digest, byte[] message, byte[] expected) {
        digest.update(message);
        assertThat(digest.finish()).isEqualTo(expected);
        int half = message.length / 2;
        digest.update(message, 0, half);
        digest.update(message, half, message.length - half);
        assertThat(digest.finish()).isEqualTo(expected);
    }

    private static <T> T keyThenWipe(Function<byte[], T> keying, byte[] key) {
        T keyed = keying.apply(key);
        Arrays.fill(key, (byte) 0);
        return keyed;
    }

    private static List<Answer> read(String file) {
        try (InputStream in = KnownAnswerTest.class.getResourceAsStream("/vectors/" + file + ".txt")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" ", -1)))
                    .map(words -> new Answer(words.getFirst(), words.subList(1, words.size())))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
