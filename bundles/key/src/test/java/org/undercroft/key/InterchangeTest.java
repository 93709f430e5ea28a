package org.undercroft.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

class InterchangeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ed25519                                     | ''            | ccsig-ed25519
            x448                                        | ''            | cckem-x448
            x25519                                      | --for vpn     | tripe
            ec -pkeyopt ec_paramgen_curve:P-384         | ''            | ccsig-ecdsa
            rsa -pkeyopt rsa_keygen_bits:1024           | --for encrypt | cckem-rsa
            """)
    void keysFromOpenSslComeBackTheSame(String algorithm, String options, String type) throws IOException {
        Session session = new Session(folder);
        openssl("genpkey -out private.pem -algorithm " + algorithm);
        openssl("pkey -in private.pem -pubout -out public.pem");

        String warnings =
                session.succeeds("import -t k " + options + " private.pem").err();
        session.succeeds("-k public import -t k " + options + " public.pem");
        session.succeeds("export --private -o back.pem k");

        assertThat(warnings.contains("1024 bits is weak")).isEqualTo(algorithm.endsWith("1024"));
        assertThat(session.key("k").type()).isEqualTo(type);
        assertThat(session.out("-k public fingerprint")).isEqualTo(session.out("fingerprint"));
        assertThat(openssl("pkey -in back.pem -check -pubout"))
                .contains("Key is valid", session.out("export k").strip());
        assertThat(folder.resolve("public.pem")).hasContent(session.out("export k"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("back.pem"))))
                .isEqualTo("rw-------");
        assertThat(session.run("export -o back.pem k").err()).contains("already exists");
    }

    @Test
    void importsAnOpenSshKeyWithItsComment() throws IOException {
        Needs.tools("ssh-keygen");
        Session session = new Session(folder);
        Program.of("ssh-keygen", "-t", "ed25519", "-N", "", "-C", "my laptop", "-f", "id")
                .in(folder)
                .succeeds();

        session.succeeds("import -t private id");
        session.succeeds("import -t public id.pub ssh owner=me");

        assertThat(session.key("private").comment()).isEqualTo("my laptop");
        assertThat(session.key("ssh").attributes()).isEqualTo(Map.of("owner", "me"));
        assertThat(session.out("export public")).isEqualTo(session.out("export private"));
    }

    @ParameterizedTest
    @CsvSource({"keyring-alpha, 5, alice", "keyring-ec, 3, bob"})
    void publishedKeyringsListAndYieldWorkingKeys(String name, int count, String tag) throws IOException {
        Session session = new Session(folder);
        Files.write(folder.resolve("keyring"), Files.readAllBytes(Needs.shared("reference/catacomb-samples/" + name)));

        session.succeeds("export --private -o private.pem " + tag);

        assertThat(session.out("list")).hasLineCount(count);
        assertThat(openssl("pkey -in private.pem -check -pubout"))
                .contains("Key is valid", session.out("export " + tag).strip());
    }

    private String openssl(String arguments) {
        Needs.tools("openssl");
        return Program.of(arguments.split(" ", -1))
                .under("openssl")
                .in(folder)
                .succeeds()
                .out();
    }
}
