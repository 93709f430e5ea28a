package org.undercroft.htpasswd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

final class PasswordFileTest {
    private static final Path NAME = Path.of("passwd");
    private static final String HASH = "$2y$04$" + "a".repeat(53);
    private static final String SALT_AND_TAG = "$" + "A".repeat(22) + "$" + "A".repeat(43);
    private static final byte[] PASSWORD = "sésame".getBytes(UTF_8);

    @Test
    void readsWhatHtpasswdWritesAndWritesWhatItReads(@TempDir Path folder) throws IOException {
        Needs.tools("htpasswd");
        String line = Program.of("htpasswd", "-niB", "alice")
                .reading(PASSWORD)
                .succeeds()
                .out();
        assertMatchesOnlyThePassword(
                Objects.requireNonNull(new PasswordFile(NAME, line).users().get("alice")));

        Files.writeString(folder.resolve(NAME), "bob:" + Bcrypt.of(PASSWORD).text() + "\n");
        Program.of("htpasswd", "-vi", "passwd", "bob")
                .in(folder)
                .reading(PASSWORD)
                .succeeds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-i", "-d", "-id"})
    void readsWhatTheArgon2CommandWrites(String kind) throws IOException {
        Needs.tools("argon2");
        String text = Program.of("argon2", "some salt", kind, "-k", "64", "-p", "2", "-e")
                .reading(PASSWORD)
                .succeeds()
                .out()
                .strip();
        assertMatchesOnlyThePassword(StoredHash.parse(text));
        assertThat(StoredHash.parse(text).text()).isEqualTo(text);
    }

    @Test
    void writesWhatTheArgon2LibraryReads() throws IOException {
        Needs.that(Program.of("/usr/bin/python3", "-c", "import argon2").run().status() == 0, "python3-argon2");
        String verify = "import argon2, sys; argon2.PasswordHasher().verify(sys.argv[1], sys.stdin.buffer.read())";
        Program.of("/usr/bin/python3", "-c", verify, Argon2.of(PASSWORD).text())
                .reading(PASSWORD)
                .succeeds();
    }

    static Stream<List<String>> faults() {
        return Stream.of(
                List.of("hunter2", "expected NAME:HASH"),
                List.of("bob:", "expected NAME:HASH"),
                List.of("bob:hunter2", "neither bcrypt nor Argon2"),
                List.of("bob:$apr1$hunter2$hunter2", "neither bcrypt nor Argon2"),
                List.of("bob:$2y$04$hunter2", "malformed"),
                List.of("bob:" + HASH.replace("$04$", "$18$"), "cost is 18, and must be from 4 to 17"),
                List.of("bob:$argon2id$v=19$m=262145,t=1,p=1" + SALT_AND_TAG, "m is 262145"),
                List.of("bob:$argon2id$v=19$m=64,t=17,p=1" + SALT_AND_TAG, "t is 17"),
                List.of("bob:$argon2id$v=19$m=64,t=1,p=0" + SALT_AND_TAG, "p is 0"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultyLineIsNamedWithoutBeingQuotedAndSpoilsNoOther(List<String> lineAndFault) {
        PasswordFile file = new PasswordFile(NAME, "# users\n" + lineAndFault.getFirst() + "\nalice:" + HASH);
        assertThat(file.faults())
                .singleElement()
                .asString()
                .startsWith("passwd:2: ")
                .contains(lineAndFault.getLast())
                .doesNotContain("hunter2");
        assertThat(file.users()).containsOnlyKeys("alice");
    }

    @Test
    void aNameListedTwiceCannotLogInUntilItsPasswordIsSet() {
        PasswordFile file = new PasswordFile(NAME, ("alice:" + HASH + "\n").repeat(3));
        assertThat(file.users()).isEmpty();
        assertThat(file.textWith("alice", Optional.of(StoredHash.parse(HASH)))).isEqualTo("alice:" + HASH + "\n");
    }

    @Test
    void anEditKeepsEverythingElse() {
        PasswordFile file = new PasswordFile(NAME, "# staff\n\nalice:old:Room 4\n#alice:x\nbob:$apr1$x");
        assertThat(file.textWith("alice", Optional.of(StoredHash.parse(HASH))))
                .isEqualTo("# staff\n\nalice:" + HASH + ":Room 4\n#alice:x\nbob:$apr1$x\n");
        assertThat(file.textWith("alice", Optional.empty())).isEqualTo("# staff\n\n#alice:x\nbob:$apr1$x\n");
    }

    @Test
    void anotherKindOfFileIsNotEdited() {
        assertThatThrownBy(
                        () -> new PasswordFile(NAME, "internal: lo port = 1080\n").textWith("alice", Optional.empty()))
                .hasMessage("passwd:1: expected NAME:HASH; nothing was changed");
    }

    @Provide
    Arbitrary<String> names() {
        return Arbitraries.strings()
                .withChars("ab:# \t\n\r\u2028\u2003\u0085é$")
                .ofMaxLength(4);
    }

    @Property(tries = 300)
    void anyNamesThatAreAllowedComeBackAsTheyWent(@ForAll @Size(max = 20) Set<@From("names") String> names) {
        List<String> allowed = names.stream().filter(PasswordFile::isName).toList();
        PasswordFile file = new PasswordFile(NAME, "");
        for (String name : allowed) {
            file = new PasswordFile(NAME, file.textWith(name, Optional.of(StoredHash.parse(HASH))));
        }
        assertThat(file.faults()).isEmpty();
        assertThat(file.users().keySet()).containsExactlyElementsOf(allowed);
    }

    private static void assertMatchesOnlyThePassword(StoredHash hash) throws IOException {
        assertThat(hash.matches(PASSWORD)).isTrue();
        assertThat(hash.matches("sesame".getBytes(UTF_8))).isFalse();
    }
}
