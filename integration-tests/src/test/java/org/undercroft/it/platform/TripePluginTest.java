package org.undercroft.it.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A third party's bundle, which comes and goes while a node's VPN server runs. */
class TripePluginTest {
    private static final String SERVICE = """
            import java.util.List;
            public class Plugin implements org.undercroft.api.tripe.AdminService {
                public String name() { return "mirror"; }
                public String version() { return "1.0"; }
                public void run(List<String> words, java.util.function.Consumer<List<String>> info) {
                    info.accept(words.reversed());
                }
            }
            """;

    @Test
    void aBundleProvidesAnAdminServiceWhileItIsDeployed(@TempDir Path folder) throws IOException {
        try (ServedNode node = ServedNode.in(folder)) {
            node.line("key new --for vpn alice; tripe:start -d . -b 127.0.0.1 -p 0")
                    .succeeds();
            String api = "org.undercroft.api.tripe";
            Path jar = Files.write(
                    node.home().resolve("deploy/mirror.jar"),
                    PluginJar.build(folder, "mirror", "1.0.0", api, api + ".AdminService", SERVICE));
            node.process().awaitText("deployed mirror");
            assertThat(node.line("tripe:admin SVCSUBMIT mirror one 'two three'")
                            .succeeds()
                            .out())
                    .isEqualTo("\"two three\" one\n");

            Files.delete(jar);
            node.process().awaitText("removed mirror");
            assertThat(node.line("tripe:admin SVCENSURE mirror").run().err()).contains("there is no service 'mirror'");
        }
    }
}
