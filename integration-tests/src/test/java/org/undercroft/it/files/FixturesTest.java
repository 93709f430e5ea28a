package org.undercroft.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Program;

/** Every release reads what the first one wrote. Add to these files, but never change them. */
class FixturesTest {
    static List<String> files() {
        return Stream.of(Tools.FIXTURES.toFile().list())
                .filter(name -> name.matches(".*\\.(enc|sig|pem)"))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @MethodSource("files")
    void stillReads(String name) throws IOException {
        Tools tools = new Tools(Tools.FIXTURES);
        String line = (name.endsWith(".enc") ? "catcrypt decrypt -q " : "catsign verify -q -o - ")
                + name
                + (name.contains("detached") ? " message.txt" : "");
        // Only the framework has the post-quantum bundle.
        String message = name.startsWith("pq")
                ? Program.of(line.split(" ", -1))
                        .under(Checkout.croft())
                        .in(Tools.FIXTURES)
                        .succeeds()
                        .out()
                : tools.output(line);
        assertThat(message).isEqualTo(tools.read("message.txt").repeat(name.startsWith("long") ? 1000 : 1));
    }
}
