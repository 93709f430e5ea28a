package org.undercroft.tripe.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.undercroft.api.key.Key;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Keys;
import org.undercroft.tripe.sim.Machine;
import org.undercroft.tripe.sim.World;

class LifetimeTest {
    private final Couple couple = Couple.of(3);
    private final World world = couple.world();
    private final Machine alice = couple.alice();
    private final Machine bob = couple.bob();

    @Test
    void retriesBackOffWithJitterToFiveMinutes() {
        List<Long> times = new ArrayList<>();
        world.setWeather(_ -> times.add(world.timers.now()));
        alice.add(bob, "");
        world.run(Duration.ofHours(2));
        for (int i = 1; i < times.size(); i++) {
            double nominal = Math.min(300, 2 * Math.pow(1.25, i - 1));
            assertThat((double) (times.get(i) - times.get(i - 1)) / 1e9)
                    .isBetween(nominal * 5 / 6, nominal * 7 / 6)
                    .isNotEqualTo(nominal);
        }
        assertThat(times).hasSizeGreaterThan(35);
    }

    @Test
    void aCorkedPeerIsSilentUntilSpokenTo() {
        alice.add(bob, "-cork -keepalive 5");
        assertThat(alice.reaches(bob)).isFalse();
        world.runSeconds(60);
        assertThat(world.sent).isEmpty();
        bob.add(alice, "");
        world.runSeconds(1);
        assertThat(alice.log).containsSubsequence("NOTE KXSTART bob", "NOTE KXDONE bob");
        assertThat(bob.log).doesNotContain("NOTE KXSTART alice");
    }

    @Test
    void keysAreRenewedInTimeAndDieAfterAnHour() {
        couple.linked();
        for (int minute = 0; minute < 200; minute++) {
            world.runSeconds(60);
            assertThat(couple.carriesBothWays()).isTrue();
        }
        assertThat(alice.count("NOTE KXDONE")).isBetween(5L, 7L);
        world.setWeather(datagram ->
                Optional.of(datagram).filter(each -> each.is(Message.PACKET)).ifPresent(world::carry));
        world.run(Keyset.LIFETIME
                .minus(alice.peer(bob).statistics().sinceExchange().orElseThrow())
                .minusSeconds(5));
        assertThat(alice.reaches(bob)).isTrue();
        world.runSeconds(10);
        assertThat(alice.reaches(bob)).isFalse();
    }

    @Test
    void rekeyingOftenLosesNoPacket() {
        couple.linked();
        for (int i = 0; i < 2000; i++) {
            if (i % 100 == 0) {
                alice.say("FORCEKX bob");
            }
            if (i % 300 == 0) {
                bob.say("FORCEKX alice");
            }
            alice.tunnel.put(Wire.u32(i));
            bob.tunnel.put(Wire.u32(i));
            world.run(Duration.ofMillis(1));
        }
        world.runSeconds(1);
        assertThat(alice.count("NOTE KXDONE")).isEqualTo(21);
        assertThat(alice.tunnel.delivered).hasSize(2000);
        assertThat(bob.tunnel.delivered).hasSize(2000);
    }

    @Test
    void halfTheDataLimitStartsAnExchangeAndAllOfItStopsTraffic() {
        couple.linked();
        assertThat(sendMebibytes(40)).isEqualTo(40 * 32);
        assertThat(alice.count("NOTE KXDONE")).isEqualTo(2);
        world.setWeather(datagram ->
                Optional.of(datagram).filter(each -> each.is(Message.PACKET)).ifPresent(world::carry));
        assertThat(sendMebibytes(100)).as("what is left of two keysets").isBetween(87 * 32, 88 * 32);
    }

    /** Returns how many of the 32 packets in each mebibyte arrive. */
    private int sendMebibytes(int count) {
        int arrived = 0;
        for (int i = 0; i < count * 32; i++) {
            alice.tunnel.put(new byte[1 << 15]);
            world.run(World.LATENCY);
            arrived += bob.tunnel.delivered.size();
            bob.tunnel.delivered.clear();
            world.sent.clear();
        }
        return arrived;
    }

    @Test
    void anExpiredKeyStopsExchangesUntilItIsReplaced() {
        alice.publicKeys.replace(Keys.expiring(Keys.toy("bob"), World.START.plusSeconds(60)));
        couple.linked().world().run(Duration.ofHours(2));
        assertThat(alice.log).contains("WARN KX bob public-key-expired");
        assertThat(alice.count("NOTE KXDONE")).isOne();
        assertThat(alice.reaches(bob)).isFalse();
        alice.publicKeys.replace(Keys.toy("bob"));
        world.runSeconds(6);
        assertThat(couple.carriesBothWays()).isTrue();
    }

    @Test
    void newKeysArePickedUpWithoutDisturbingTheLink() {
        couple.linked();
        Key next = Keys.make("bob", 1, Keys.TOY);
        bob.privateKeys.replace(next);
        alice.publicKeys.replace(next);
        world.runSeconds(30);
        assertThat(alice.count("NOTE KXDONE")).isOne();
        assertThat(alice.say("PEERINFO bob")).contains("INFO key=bob current-key=" + next.fullTag());
        alice.await("FORCEKX bob");
        assertThat(alice.count("NOTE KXDONE")).isEqualTo(2);
    }

    @Test
    void newAlgorithmsWaitUntilBothKeysHaveThem() {
        couple.linked();
        String other = Keys.TOY.replace("sha256", "sha512");
        alice.publicKeys.replace(Keys.make("bob", 0, other));
        world.runSeconds(6);
        assertThat(alice.log).contains("WARN KEYMGMT public-keyring ring key bob algorithm-mismatch");
        assertThat(alice.say("ALGS bob")).contains("INFO hash=sha256");
        alice.privateKeys.replace(Keys.make("alice", 0, other));
        bob.privateKeys.replace(Keys.make("bob", 0, other));
        bob.publicKeys.replace(Keys.make("alice", 0, other));
        world.runSeconds(10);
        assertThat(alice.say("ALGS bob")).contains("INFO hash=sha512");
        assertThat(alice.count("NOTE KXDONE")).isEqualTo(2);
    }
}
