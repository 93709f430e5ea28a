package org.undercroft.tripe.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.undercroft.api.key.KeyData;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.RateLimit;
import org.undercroft.tripe.keys.Identity;
import org.undercroft.tripe.keys.KeyPair;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Keys;
import org.undercroft.tripe.sim.Machine;
import org.undercroft.tripe.sim.World;

class ForgeryTest {
    private final Couple couple = Couple.of(1);
    private final World world = couple.world();
    private final Machine alice = couple.alice();
    private final Machine bob = couple.bob();

    @ParameterizedTest
    @EnumSource(names = {"PRE_CHALLENGE", "CHALLENGE", "REPLY", "SWITCH_REQUEST", "SWITCH_OK"})
    void changingAnyByteOfAMessageStopsTheExchange(Message type) {
        int length =
                exchangeWith(type, bytes -> bytes).world().sent(type).getFirst().bytes().length;
        assertThat(exchangeWith(type, bytes -> bytes).bob().count("NOTE KXDONE"))
                .isOne();
        for (int i = 1; i <= length; i++) {
            int at = i;
            Couple tampered = exchangeWith(type, bytes -> {
                byte[] changed = Arrays.copyOf(bytes, Math.max(bytes.length, at + 1));
                changed[at] ^= 1;
                return changed;
            });
            assertThat(tampered.bob().count("NOTE KXDONE")).as("byte %d", at).isZero();
        }
    }

    /** Alice speaks first, so Bob finishes last. There is no time for a retry. */
    private static Couple exchangeWith(Message type, UnaryOperator<byte[]> change) {
        Couple pair = Couple.of(2);
        pair.world()
                .setWeather(datagram -> pair.world()
                        .carry(datagram.is(type) ? datagram.holding(change.apply(datagram.bytes())) : datagram));
        pair.bob().add(pair.alice(), "-cork");
        pair.alice().add(pair.bob(), "");
        pair.world().runSeconds(1);
        return pair;
    }

    @Test
    void aMirrorGetsNowhereEvenIfBothEndsShareOneKey() {
        alice.publicKeys.replace(Keys.toy("alice"));
        world.setWeather(datagram -> world.carry(datagram.reflected()));
        alice.add(bob, "-key alice");
        world.runSeconds(100);
        assertThat(alice.peer(bob).hasKeys()).isFalse();
        assertThat(alice.log).contains("WARN KX bob reflected pre-challenge");
    }

    @Test
    void aRecordedSessionIsNoUseAgainstTheSameOrARestartedServer() {
        assertThat(couple.linked().carriesBothWays()).isTrue();
        List<World.Datagram> recording = List.copyOf(world.sent);
        world.setWeather(_ -> {});
        recording.forEach(world::deliver);
        assertThat(bob.log).contains("WARN SYMM replay duplicated-sequence");
        bob.crash();
        bob.add(alice, "");
        recording.forEach(world::deliver);
        assertThat(bob.peer(alice).hasKeys()).isFalse();
        assertThat(bob.count("NOTE KXDONE")).isOne();
        assertThat(bob.tunnel.delivered).hasSize(1);
    }

    @Test
    void anImpostorIsRefused() {
        bob.privateKeys.replace(Keys.make("bob", 1, Keys.TOY));
        couple.linked().world().runSeconds(100);
        assertThat(alice.peer(bob).hasKeys()).isFalse();
        assertThat(alice.log).contains("WARN KX bob bad-expected-reply-log");
    }

    @Test
    void aFloodNeitherDisturbsThePeerNorFillsTheLog() {
        couple.linked();
        alice.say("FORCEKX bob");
        List<Message> types = List.of(Message.values());
        for (int i = 0; i < 20_000; i++) {
            byte[] junk = new byte[i % 3 == 0 ? 9 : 1 + world.random.nextInt(200)];
            world.random.nextBytes(junk);
            junk[0] = (byte) types.get(i % types.size()).code();
            World.Datagram forged = new World.Datagram(bob.address(), alice.address(), new KeyData.Bytes(junk));
            world.deliver(i % 5 == 0 ? forged.sentFrom(World.address(99)) : forged);
            if (i % 1000 == 0) {
                assertThat(couple.carriesBothWays()).isTrue();
            }
        }
        world.runSeconds(11);
        assertThat(alice.count("NOTE KXDONE")).isEqualTo(2);
        assertThat(alice.log)
                .hasSizeLessThan(45)
                .anyMatch(line -> line.startsWith("WARN SERVER warnings-suppressed 1"));
    }

    @Test
    void aChallengeThatIsDroppedFromTheTableAndComesAgainRepeatsNoNonce() throws Rejection {
        Context context = new Context(world.timers, () -> World.START, world.random);
        Identity a = Identity.ofPrivate(Keys.toy("alice"), Keys.ALGORITHMS);
        Identity b = Identity.ofPrivate(Keys.toy("bob"), Keys.ALGORITHMS);
        Attempt ours = new Attempt(new KeyPair(a, b), context);
        List<byte[]> challenges = new ArrayList<>();
        for (int i = 0; i < 3 * Attempt.MAX_CHALLENGES; i++) {
            byte[] message = new Attempt(new KeyPair(b, a), context).challengeFor(ours.offer());
            challenges.add(Arrays.copyOfRange(message, 1, message.length));
        }
        Set<Challenge> entered = new HashSet<>();
        RateLimit budget = new RateLimit(world.timers, 0, 1000);
        for (int i = 0; i < 5 * challenges.size(); i++) {
            Challenge challenge = ours.accept(Message.CHALLENGE, challenges.get(i % challenges.size()), budget);
            entered.add(challenge);
            assertThat(ours.replyTo(challenge)).isNotEmpty();
        }
        assertThat(entered)
                .hasSizeGreaterThan(challenges.size())
                .filteredOn(ours::holds)
                .hasSize(Attempt.MAX_CHALLENGES);
    }

    @Test
    void theReplyToADroppedChallengeIsNotRepeated() throws Rejection {
        Context context = new Context(world.timers, () -> World.START, world.random);
        Identity a = Identity.ofPrivate(Keys.toy("alice"), Keys.ALGORITHMS);
        Identity b = Identity.ofPrivate(Keys.toy("bob"), Keys.ALGORITHMS);
        Attempt ours = new Attempt(new KeyPair(a, b), context);
        List<byte[]> sent = new ArrayList<>();
        Challenge first = enterChallenge(ours, new Attempt(new KeyPair(b, a), context));
        new Replies(context, sent::add).send(ours, first, sent::add);
        // A reply that does not decrypt fills the table in this way, with nothing sent in answer.
        while (ours.holds(first)) {
            enterChallenge(ours, new Attempt(new KeyPair(b, a), context));
        }
        world.runSeconds(10);
        assertThat(sent).hasSize(1);
    }

    private Challenge enterChallenge(Attempt ours, Attempt theirs) throws Rejection {
        byte[] message = theirs.challengeFor(ours.offer());
        return ours.accept(
                Message.CHALLENGE, Arrays.copyOfRange(message, 1, message.length), new RateLimit(world.timers, 0, 1));
    }
}
