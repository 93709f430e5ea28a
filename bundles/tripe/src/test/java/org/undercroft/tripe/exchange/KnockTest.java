package org.undercroft.tripe.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Keys;
import org.undercroft.tripe.sim.Machine;
import org.undercroft.tripe.sim.World;

class KnockTest {
    private final Couple couple = Couple.of(4);
    private final World world = couple.world();
    private final Machine alice = couple.alice();
    private final Machine bob = couple.bob();

    @Test
    void aStrangerIsAnnouncedAndConnectsOnceAdded() {
        alice.add(bob, "-knock laptop.alice");
        world.runSeconds(1);
        assertThat(bob.log).containsExactly("NOTE KNOCK laptop.alice INET 192.0.2.1 4070");
        assertThat(world.sent).noneMatch(datagram -> new String(datagram.bytes(), ISO_8859_1).contains("alice"));
        bob.say("ADD -cork -key alice laptop.alice 192.0.2.77");
        world.runSeconds(5);
        assertThat(bob.log)
                .containsSubsequence("NOTE NEWADDR laptop.alice INET 192.0.2.1 4070", "NOTE KXDONE laptop.alice");
        assertThat(couple.carriesBothWays()).isTrue();
    }

    @Test
    void aReplayedKnockMovesNobody() {
        bob.add(alice, "-cork");
        alice.add(bob, "-knock alice");
        world.runSeconds(1);
        world.deliver(world.sent(Message.KNOCK).getFirst().sentFrom(World.address(66)));
        assertThat(bob.peer(alice).address()).isEqualTo(alice.address());
        assertThat(bob.log).contains("WARN CHAL replay duplicated-sequence");
    }

    @Test
    void knowingAKeysTagIsNotEnoughToKnock() {
        Machine mallory = world.machine(Keys.toy("mallory"), Keys.toy("bob"));
        mallory.add(bob, "-knock alice");
        world.runSeconds(10);
        assertThat(mallory.log).contains("WARN KX bob decrypt-failed token");
        assertThat(bob.log).isEmpty();
    }

    @Test
    void aKnockCannotMoveAPeerThatHasAnotherKey() {
        bob.publicKeys.replace(Keys.toy("alice"), Keys.toy("carol"));
        bob.say("ADD -cork -key carol office.alice 192.0.2.77");
        alice.add(bob, "-knock office.alice");
        world.runSeconds(1);
        assertThat(bob.say("ADDR office.alice")).startsWith("INFO INET 192.0.2.77 4070");
        assertThat(bob.log).contains("WARN PEER office.alice knock-with-wrong-key");
    }

    @Test
    void tokenRequestsAreLimitedTo500AtOnceAnd20ASecond() {
        world.setWeather(_ -> {});
        alice.add(bob, "-knock alice");
        World.Datagram request = world.sent.getFirst();
        Collections.nCopies(700, request).forEach(world::deliver);
        assertThat(world.sent(Message.TOKEN)).hasSize(500);
        world.run(Duration.ofMillis(1001));
        Collections.nCopies(700, request).forEach(world::deliver);
        assertThat(world.sent(Message.TOKEN)).hasSize(520);
    }
}
