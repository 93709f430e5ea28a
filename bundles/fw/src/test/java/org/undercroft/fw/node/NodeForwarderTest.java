package org.undercroft.fw.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Source;
import org.undercroft.api.forward.Target;
import org.undercroft.api.forward.Words;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Forwarder;
import org.undercroft.fw.Kinds;
import org.undercroft.fw.Rig;
import org.undercroft.fw.Rigged;
import org.undercroft.fw.config.Language;
import org.undercroft.fw.file.InheritedDescriptors;
import org.undercroft.fw.socket.PrivilegedPorts;
import org.undercroft.testkit.Loopback;

class NodeForwarderTest extends Rigged {
    private static final String GLOBALS = "source.addr 127.0.0.1; identify no\n";

    @Test
    void aSuccessorTakesOverAddedForwardsAndTheirLimits() throws IOException {
        NodeForwarder old = activate("");
        old.add(rig.expand("from PORT { conn 1 } to SERVER"));
        try (Socket client = Loopback.connect(rig.port);
                Socket served = Loopback.accept(rig.server)) {
            old.stop();
            try (Socket between = Loopback.connect(rig.port)) {
                assertThat(activate("").forwards())
                        .map(Forwarder.Forward::connections)
                        .containsExactly(1);
                assertThat(Loopback.joined(client, served)).isTrue();
                assertThat(rig.network.sessions("fw")).hasSize(1);
                client.shutdownOutput();
                served.shutdownOutput();
                try (Socket next = Loopback.accept(rig.server)) {
                    assertThat(Loopback.joined(between, next)).isTrue();
                }
            }
        }
    }

    @Test
    void anUpgradeRevivesNothingAndSurvivesASpoiltFile() throws IOException {
        String file = "from PORT to SERVER from OTHER to SERVER";
        NodeForwarder first = activate(file);
        first.forwards().getLast().remove();
        first.stop();
        NodeForwarder second = activate(file);
        assertThat(second.forwards()).hasSize(1);
        second.stop();
        assertThat(activate("from nowhere").forwards()).hasSize(1);
        rig.assertForwards(rig.port);
        Rig.assertClosed(rig.otherPort);
    }

    @Test
    void aReloadKeepsAddedForwardsAndGivesThemTheNewGlobals() throws IOException {
        NodeForwarder node = activate("");
        node.add(rig.expand("from PORT to SERVER"));
        write("from OTHER to");
        assertThatThrownBy(node::reload).hasMessageContaining("fw.conf:2:");
        rig.assertForwards(rig.port);

        write("deny 127.0.0.1 from OTHER { allow 127.0.0.1 } to SERVER");
        node.reload();
        rig.assertForwards(rig.otherPort);
        assertThat(rig.ask("")).isEmpty();
    }

    @Test
    void aTransientSourceIsNotRunAgainByAnUpgradeOrAReloadAfterIt() throws IOException {
        String file = "from file null, made { create yes } to file null";
        activate(file).stop();
        Files.delete(folder.resolve("made"));
        activate(file).reload();
        assertThat(folder.resolve("made")).doesNotExist();
    }

    @Test
    void aKindThatComesLaterHasItsOwnAddressAndOptions() throws IOException {
        Map<String, EndpointKind> kinds =
                new HashMap<>(Kinds.builtIn(new PrivilegedPorts(), new InheritedDescriptors()));
        write("greet.loudly yes from PORT to greet world");
        NodeForwarder node =
                new NodeForwarder(rig.network, folder, () -> new Language(kinds), folder.resolve("handover"));
        assertThat(node.forwards()).isEmpty();
        kinds.put("greet", new Greeter());
        node.reload();
        assertThat(rig.ask("")).isEqualTo("hello world!");
    }

    /** A kind written against the api alone, which answers for itself. */
    private static final class Greeter implements EndpointKind {
        private static final Setting<Boolean> LOUDLY = Setting.flag("greet.loudly");

        private record Greeting(String name) implements Target {
            @Override
            public void connect(Connection client, Consumer<Connection> connected, Consumer<String> failed) {
                client.send(UTF_8.encode(name));
                client.close();
            }
        }

        @Override
        public String syntax() {
            return "NAME";
        }

        @Override
        public List<Setting<?>> targetSettings() {
            return List.of(LOUDLY);
        }

        @Override
        public Draft<Source> readSource(Words in) {
            throw in.expected("a source");
        }

        @Override
        public Draft<Target> readTarget(Words in) {
            String whom = in.word("a name", "");
            return (settings, _) ->
                    new Greeting("hello " + whom + (settings.last(LOUDLY).orElse(false) ? "!" : ""));
        }
    }

    private NodeForwarder activate(String configuration) throws IOException {
        write(configuration);
        return new NodeForwarder(rig.network, folder, Rig::language, folder.resolve("handover"));
    }

    private void write(String configuration) throws IOException {
        Files.writeString(folder.resolve("fw.conf"), GLOBALS + rig.expand(configuration));
    }
}
