package org.undercroft.fw.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.undercroft.api.net.Forwarder;
import org.undercroft.fw.Rig;
import org.undercroft.fw.Rigged;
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

    private NodeForwarder activate(String configuration) throws IOException {
        write(configuration);
        return new NodeForwarder(rig.network, folder, Rig::language, folder.resolve("handover"));
    }

    private void write(String configuration) throws IOException {
        Files.writeString(folder.resolve("fw.conf"), GLOBALS + rig.expand(configuration));
    }
}
