package org.undercroft.fw.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.undercroft.fw.Rig;
import org.undercroft.fw.Rigged;
import org.undercroft.testkit.Loopback;

class ReloadTest extends Rigged {
    @Test
    void keepsConnectionsAndRefusesNoClient() throws Exception {
        rig.load("from PORT to SERVER from OTHER to SERVER");
        try (Socket client = Loopback.connect(rig.otherPort);
                Socket served = Loopback.accept(rig.server)) {
            CompletableFuture<?> reloads = CompletableFuture.runAsync(() -> {
                for (int i = 0; i < 50; i++) {
                    rig.load("from PORT { conn %d } to SERVER".formatted(10 + i));
                }
            });
            do {
                rig.assertForwards(rig.port);
            } while (!reloads.isDone());
            reloads.get();
            Rig.assertClosed(rig.otherPort);
            assertThat(Loopback.joined(client, served)).isTrue();
        }
    }

    @Test
    void aFailureLeavesTheOldForwards() throws IOException {
        rig.load("from PORT to SERVER");
        String clash = "from " + rig.server.getLocalPort() + " to SERVER";
        assertThatThrownBy(() -> rig.load("from PORT to exec date from OTHER to SERVER " + clash))
                .hasMessageContaining("already in use");
        rig.assertForwards(rig.port);
        Rig.assertClosed(rig.otherPort);
    }

    @Test
    void aListenerMakesWayForAWiderOneAndComesBackIfThatFails() throws IOException {
        rig.load("from PORT to SERVER");
        String wider = "from PORT { addr any; allow 127.0.0.1 } to SERVER";
        assertThatThrownBy(() -> rig.load(wider + " from file absent, null to SERVER"))
                .hasMessageContaining("absent");
        rig.assertForwards(rig.port);
        rig.load(wider);
        rig.assertForwards(rig.port);
        assertThat(rig.forwarding.ports()).map(port -> port.source().name()).containsExactly("0.0.0.0:" + rig.port);
    }

    @Test
    void aTransientSourceRunsOnce() throws Exception {
        String append = "from exec [echo once] to file null, out { create yes; open append }";
        rig.run(append);
        rig.run(append);
        assertThat(folder.resolve("out")).hasContent("once\n");
    }
}
