package org.undercroft.tripe.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Keys;
import org.undercroft.tripe.sim.Machine;
import org.undercroft.tripe.sim.World;

class DiagnosisTest {
    private final Couple couple = Couple.of(9);
    private final World world = couple.world();
    private final Machine alice = couple.alice();
    private final Machine bob = couple.bob();

    @Test
    void healthy() {
        couple.linked();
        assertThat(diagnosis()).startsWith("INFO ok ");
    }

    @Test
    void nothingReceived() {
        alice.add(bob, "");
        assertThat(diagnosis()).startsWith("INFO nothing-received ").contains("192.0.2.2:4070");
        assertThat(alice.await("KXWAIT -timeout 1 bob")).containsExactly("FAIL kx-timeout nothing-received");
    }

    @Test
    void goneQuiet() {
        couple.linked();
        world.deliver(world.sent(Message.CHALLENGE).getFirst().holding(Message.CHALLENGE.with()));
        world.deliver(world.sent(Message.CHALLENGE).getLast().holding(Message.CHALLENGE.with()));
        assertThat(couple.carriesBothWays()).as("which outweighs those strays").isTrue();
        bob.crash();
        assertThat(diagnosis()).startsWith("INFO no-answer ");
    }

    @Test
    void oneWay() {
        world.setWeather(datagram -> Optional.of(datagram)
                .filter(each -> each.to().equals(alice.address()))
                .ifPresent(world::carry));
        couple.linked();
        assertThat(diagnosis()).startsWith("INFO exchange-incomplete ");
    }

    @Test
    void keysDifferAtEitherEnd() {
        bob.publicKeys.replace(Keys.make("alice", 1, Keys.TOY));
        couple.linked();
        assertThat(diagnosis()).startsWith("INFO keys-differ ");
        assertThat(bob.await("DIAGNOSE alice").getFirst()).startsWith("INFO keys-differ ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hash=sha3-256",
                "hash=sha512",
                "cipher=chacha20-poly1305",
                "bulk=v0 cipher=rijndael-cbc",
                "kx-group=x448"
            })
    void algorithmsDiffer(String change) {
        bob.privateKeys.replace(Keys.make("bob", 0, Keys.TOY + " " + change));
        bob.publicKeys.replace(Keys.make("alice", 0, Keys.TOY + " " + change));
        couple.linked();
        assertThat(diagnosis()).startsWith("INFO algorithms-differ ");
    }

    @Test
    void keyExpired() {
        alice.privateKeys.replace(Keys.expiring(Keys.toy("alice"), World.START));
        couple.linked();
        assertThat(diagnosis()).startsWith("INFO key-expired \"key 'alice' expired at 2030-01-01");
    }

    @Test
    void mtuAboveTheKnownPath() {
        couple.linked().alice().say("IFCONFIG -mtu 1452 bob");
        assertThat(diagnosis()).startsWith("INFO mtu-too-high ").contains("--mtu 1451");
    }

    @Test
    void mtuAboveASilentBottleneck() {
        couple.linked();
        world.setWeather(datagram ->
                Optional.of(datagram).filter(each -> each.bytes().length < 1300).ifPresent(world::carry));
        assertThat(diagnosis()).startsWith("INFO mtu-too-high ").contains("small pings come back");
    }

    private String diagnosis() {
        return alice.await("DIAGNOSE bob").getFirst();
    }
}
