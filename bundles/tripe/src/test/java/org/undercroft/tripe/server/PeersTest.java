package org.undercroft.tripe.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Keys;
import org.undercroft.tripe.sim.Machine;
import org.undercroft.tripe.sim.World;

class PeersTest {
    private final Couple couple = Couple.of(8);
    private final World world = couple.world();
    private final Machine alice = couple.alice();
    private final Machine bob = couple.bob();

    @ParameterizedTest
    @CsvSource({"-mobile, true", "-cork, false"})
    void onlyAMobilePeerIsFollowedToANewAddress(String option, boolean follows) {
        bob.add(alice, option);
        alice.add(bob, "");
        world.runSeconds(1);
        alice.moveTo(World.address(50));
        assertThat(couple.carriesBothWays()).isEqualTo(follows);
        assertThat(bob.log)
                .contains(
                        follows
                                ? "NOTE NEWADDR alice INET 192.0.2.50 4070"
                                : "WARN PEER - unexpected-source INET 192.0.2.50 4070");
        InetSocketAddress settled = bob.peer(alice).address();
        world.deliver(
                world.sent(Message.PACKET).getFirst().holding(new byte[40]).sentFrom(World.address(66)));
        assertThat(bob.peer(alice).address()).isEqualTo(settled);
    }

    @Test
    void aReplayMovesNobodyButMobilePeersCanSwapAddresses() {
        Machine carol = world.machine(Keys.toy("carol"), Keys.toy("bob"));
        bob.publicKeys.replace(Keys.toy("alice"), Keys.toy("carol"));
        for (Machine each : List.of(alice, carol)) {
            bob.add(each, "-mobile");
            each.add(bob, "");
        }
        world.runSeconds(1);
        assertThat(alice.reaches(bob)).isTrue();
        world.deliver(world.sent(Message.PACKET).getFirst().sentFrom(World.address(66)));
        assertThat(bob.count("NOTE NEWADDR")).isZero();
        alice.moveTo(World.address(3));
        carol.moveTo(World.address(1));
        assertThat(alice.reaches(bob)).isTrue();
        assertThat(bob.peer(alice).address()).isEqualTo(alice.address());
        assertThat(bob.peer(carol).address()).isEqualTo(carol.address());
    }

    @ParameterizedTest
    @CsvSource({"-ephemeral, KILL bob, 1", "-ephemeral, QUIT, 1", "-ephemeral, KILL -quiet bob, 0", "-cork, KILL bob, 0"
    })
    void goodbyeRemovesOnlyAnEphemeralPeer(String option, String command, int removed) {
        bob.add(alice, option);
        alice.add(bob, "");
        world.runSeconds(1);
        alice.await(command);
        assertThat(bob.count("NOTE KILL alice")).isEqualTo(removed);
        assertThat(world.sent(Message.BYE))
                .noneMatch(datagram -> datagram.from().equals(bob.address()));
    }

    @ParameterizedTest
    @CsvSource({"-cork", "-ephemeral"})
    void anExchangeMeasuresTheRoundTripWhoeverSpeaksFirst(String option) {
        bob.add(alice, option);
        alice.add(bob, "");
        world.runSeconds(1);
        assertThat(alice.peer(bob).statistics().roundTrip()).contains(World.LATENCY.multipliedBy(2));
        assertThat(bob.peer(alice).statistics().roundTrip()).contains(World.LATENCY.multipliedBy(2));
    }

    @Test
    void keepalivesFillOnlySilence() {
        alice.add(bob, "-keepalive 10s");
        bob.add(alice, "");
        for (int i = 0; i < 10; i++) {
            world.runSeconds(5);
            assertThat(alice.reaches(bob)).isTrue();
        }
        assertThat(world.sent(Message.NOP)).isEmpty();
        world.runSeconds(35);
        assertThat(world.sent(Message.NOP)).hasSize(3);
    }

    @Test
    void aGreetingCarriesATokenOnce() {
        String token = bob.say("GETCHAL").getFirst().substring("INFO ".length());
        alice.add(bob, "-cork");
        alice.await("GREET bob " + token);
        alice.await("GREET bob " + token);
        assertThat(bob.log)
                .containsExactly(
                        "NOTE GREET " + token + " INET 192.0.2.1 4070", "WARN CHAL replay duplicated-sequence");
    }

    @Test
    void aPongMustMatchItsPing() {
        couple.linked();
        assertThat(alice.await("PING bob")).containsExactly("INFO ping-ok 20.0", "OK");
        assertThat(alice.await("EPING bob")).containsExactly("INFO ping-ok 20.0", "OK");
        world.setWeather(datagram -> world.carry(datagram.holding(Arrays.copyOf(datagram.bytes(), 50))));
        assertThat(alice.await("PING bob")).containsExactly("INFO ping-timeout", "OK");
        world.deliver(world.sent(Message.PONG).getFirst());
        assertThat(alice.log)
                .contains("WARN PEER bob corrupt-transport-ping", "WARN PEER bob unexpected-transport-ping 0x00000000");
    }

    @Test
    void tracesCoverEverySubjectButShowNoSecret() {
        alice.say("TRACE A");
        alice.publicKeys.replace(Keys.toy("bob"));
        couple.linked();
        alice.tunnel.put("private words".getBytes(UTF_8));
        String token = alice.say("GETCHAL").getFirst().substring("INFO ".length());
        alice.say("CHECKCHAL " + token);
        for (Trace subject : Trace.values()) {
            assertThat(alice.count("TRACE " + subject.name().toLowerCase(Locale.ROOT)))
                    .as(subject.name())
                    .isPositive();
        }
        String offer = HexFormat.of().formatHex(world.sent.getFirst().bytes()).substring(2);
        assertThat(String.join("\n", alice.log).replace(offer, ""))
                .doesNotContain(token, "private words")
                .doesNotContainPattern("[0-9a-f]{16}");
    }
}
