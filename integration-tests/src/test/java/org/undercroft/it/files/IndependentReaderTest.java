package org.undercroft.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

/** A reader written from docs/file-formats.md, on other libraries, understands what the tools write. */
class IndependentReaderTest {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String TEXT = "-----BEGIN X-----\n- item\n\n\tindented\n";

    @TempDir
    Path folder;

    private Tools tools;
    private final Map<String, String> expected = new LinkedHashMap<>();

    @BeforeEach
    void copyKeys() throws IOException {
        Needs.tools(PYTHON);
        Needs.that(Program.of(PYTHON, "-c", "import cryptography").run().status() == 0, "python3-cryptography");
        tools = Tools.withKeys(folder);
    }

    @Test
    void decrypts() throws IOException {
        for (String key : List.of("gcm", "chacha", "naclbox", "cbc", "legacy", "dh", "symm")) {
            for (int size : new int[] {0, 5, 64, 65_024 + 37}) {
                make("catcrypt encrypt -k " + key, Tools.noise(size), ".enc");
            }
            make("catcrypt encrypt -a -s alice -k " + key, Tools.noise(99), ".enc");
        }
        readerAgrees();
    }

    @Test
    void verifies() throws IOException {
        for (String form : List.of("", " -a", " -d", " -a -d")) {
            make("catsign sign -k alice -b" + form, Tools.noise(70_000), ".sig");
            String name = make("catsign sign -k alice" + form, TEXT.strip().replace("\n", " \r\n"), ".sig");
            expected.put(name, TEXT);
        }
        for (String key : List.of("ecdsa", "rsapss", "rsapkcs1", "mac")) {
            make("catsign sign -k " + key, TEXT, ".sig");
        }
        readerAgrees();
    }

    @ParameterizedTest
    @CsvSource({"catcrypt encrypt -k gcm, bad.enc", "catsign sign -k alice, bad.sig"})
    void noticesDamage(String line, String name) throws IOException {
        tools.write(name, Tools.flipped(tools.output(line, TEXT), 65, 0));
        assertThat(reader(Set.of(name)).run().err()).startsWith("refused: ");
    }

    private String make(String line, String message, String suffix) throws IOException {
        String name = expected.size() + suffix;
        tools.write(name, tools.output(line, message));
        tools.write(name + ".msg", message);
        expected.put(name, message);
        return name;
    }

    private void readerAgrees() throws IOException {
        reader(expected.keySet()).succeeds();
        for (var entry : expected.entrySet()) {
            assertThat(tools.read(entry.getKey() + ".out")).as(entry.getKey()).isEqualTo(entry.getValue());
        }
    }

    private Program reader(Set<String> names) {
        String script = Checkout.root()
                .resolve("integration-tests/src/test/python/reader.py")
                .toString();
        return Program.of(names.toArray(String[]::new))
                .under(PYTHON, script, "keyring")
                .in(folder);
    }
}
