package org.undercroft.it.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.Keyrings;
import org.undercroft.catcrypt.Catcrypt;
import org.undercroft.catsign.Catsign;
import org.undercroft.ciphers.Ciphers;
import org.undercroft.commands.CommandTable;
import org.undercroft.host.Caller;
import org.undercroft.host.Signals;
import org.undercroft.keyring.FileKeyrings;
import org.undercroft.keyring.date.DateParser;
import org.undercroft.pubkey.PublicKeyAlgorithms;
import org.undercroft.testkit.Checkout;

/** Runs catcrypt and catsign in this JVM, with the real command runner, keyring and algorithms but no framework. */
final class Tools {
    /** Files made by the first release, and the keyring that every test here starts from. */
    static final Path FIXTURES = Checkout.root().resolve("integration-tests/src/test/resources/files/0.1.0");

    static final Registry ALGORITHMS = new Registry();
    static final Keyrings KEYRINGS = new FileKeyrings(ALGORITHMS);
    private static final CommandTable COMMANDS = new CommandTable("0");

    static {
        Ciphers.catalogue().forEach(ALGORITHMS::add);
        PublicKeyAlgorithms.catalogue(ALGORITHMS).forEach(ALGORITHMS::add);
        COMMANDS.addProvider(new Catcrypt(ALGORITHMS, KEYRINGS));
        COMMANDS.addProvider(new Catsign(ALGORITHMS, KEYRINGS, new DateParser()));
    }

    /** How a command ended. {@code out} has one character for each byte, as has all data in these tests. */
    record Result(int status, String out, String err) {}

    final Map<String, String> environment = new HashMap<>();
    boolean onTerminal;
    private final Path folder;

    Tools(Path folder) {
        this.folder = folder;
    }

    /** Tools in {@code folder}, with a copy of the fixtures' keyring. */
    static Tools withKeys(Path folder) throws IOException {
        Files.copy(FIXTURES.resolve("keyring"), folder.resolve("keyring"));
        return new Tools(folder);
    }

    /** Runs {@code line}, whose words are separated by single spaces. */
    Result run(String line, String input) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        InputStream in = new ByteArrayInputStream(input.getBytes(ISO_8859_1));
        Caller caller = new Caller(
                new Caller.Streams(in, out, err, onTerminal, onTerminal),
                folder,
                Path.of("/dev/fd"),
                environment,
                _ -> Optional.empty(),
                new Signals());
        int status = COMMANDS.run(List.of(line.split(" ", -1)), caller);
        return new Result(status, out.toString(ISO_8859_1), err.toString(UTF_8));
    }

    Result run(String line) {
        return run(line, "");
    }

    /** The standard output of a command that must succeed. */
    String output(String line, String input) {
        Result result = run(line, input);
        assertThat(result.status()).as("%s: %s", line, result.err()).isZero();
        return result.out();
    }

    String output(String line) {
        return output(line, "");
    }

    /** The message of a command that must fail with status 1, and print no more than a FAIL line. */
    String failure(String line, String input) {
        Result result = run(line, input);
        assertThat(result.status()).as("%s: %s", line, result.err()).isEqualTo(1);
        assertThat(result.out()).matches("(FAIL .*\n)?");
        assertThat(result.err()).hasLineCount(1).doesNotContain("internal error");
        return result.err();
    }

    void write(String name, String content) throws IOException {
        Files.writeString(folder.resolve(name), content, ISO_8859_1);
    }

    String read(String name) throws IOException {
        return Files.readString(folder.resolve(name), ISO_8859_1);
    }

    void changeKey(String tag, UnaryOperator<Key> change) throws IOException {
        KEYRINGS.update(folder.resolve("keyring"), keyring -> keyring.put(change.apply(keyring.require(tag))));
    }

    void describeKey(String tag, String type, Map<String, String> attributes) throws IOException {
        changeKey(tag, key -> new Key(key.id(), type, tag, key.data(), key.expiry(), key.deletion(), attributes, ""));
    }

    void expireKey(String tag) throws IOException {
        Instant past = Instant.parse("2020-01-02T00:00:00Z");
        changeKey(tag, key -> new Key(key.id(), key.type(), tag, key.data(), past, Key.FOREVER, key.attributes(), ""));
    }

    void dropPrivateHalf(String tag) throws IOException {
        changeKey(
                tag,
                key -> key.withData(KeyData.Struct.empty()
                        .with("pub", key.data().find("pub").orElseThrow())));
    }

    void keepOnlyKeys(String... tags) throws IOException {
        Path file = folder.resolve("keyring");
        KEYRINGS.write(file, Stream.of(tags).map(KEYRINGS.read(file)::require).toList());
    }

    static String noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return new String(bytes, ISO_8859_1);
    }

    /** The chunks of a binary message, each with its length in front. */
    static List<String> chunks(String message) {
        List<String> chunks = new ArrayList<>();
        for (int start = 0; start < message.length(); start += chunks.getLast().length()) {
            int length = message.charAt(start) << 8 | message.charAt(start + 1);
            chunks.add(message.substring(start, start + 2 + length));
        }
        return chunks;
    }

    static String flipped(String data, int index, int bit) {
        return data.substring(0, index) + (char) (data.charAt(index) ^ 1 << bit) + data.substring(index + 1);
    }
}
