package org.undercroft.tripe.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Machine;
import org.undercroft.tripe.sim.World;

/** Exchanges keys through every kind of bad weather at once. {@code Keys.TOY} also watches for reused nonces. */
class StormTest {
    private static final int SEEDS = 1000;

    @Test
    void bothSidesAlwaysConvergeAndDeliverOnlyWhatWasSentOnce() {
        long handshakes = 0;
        long delivered = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Couple couple = Couple.of(seed);
            List<Machine> both = List.of(couple.alice(), couple.bob());
            Map<Machine, Set<String>> said = storm(couple);
            for (int i = 0; i < 2; i++) {
                List<String> heard = both.get(i).tunnel.delivered.stream()
                        .map(bytes -> new String(bytes, UTF_8))
                        .toList();
                assertThat(heard).as("seed %d", seed).doesNotHaveDuplicates().isSubsetOf(said.get(both.get(1 - i)));
                delivered += heard.size();
            }
            couple.world().setWeather(couple.world()::carry);
            couple.world().runSeconds(120);
            assertThat(couple.carriesBothWays())
                    .as("converged, with seed %d", seed)
                    .isTrue();
            assertThat(couple.alice().peer(couple.bob()).exchange().underWay())
                    .as("still at work, with seed %d", seed)
                    .isFalse();
            handshakes +=
                    Math.min(couple.alice().count("NOTE KXDONE"), couple.bob().count("NOTE KXDONE"));
        }
        assertThat(handshakes).isGreaterThan(3000);
        assertThat(delivered).isGreaterThan(10_000);
    }

    /** Returns what each side put into its tunnel. */
    private static Map<Machine, Set<String>> storm(Couple couple) {
        World world = couple.world();
        SecureRandom random = world.random;
        double severity = random.nextDouble(0.3);
        world.setWeather(datagram -> batter(world, datagram, severity));
        String aliceOptions = random.nextInt(4) == 0 ? "-knock alice" : "";
        couple.alice().add(couple.bob(), aliceOptions);
        world.runSeconds(random.nextBoolean() ? 0 : random.nextInt(30));
        couple.bob().add(couple.alice(), random.nextInt(4) == 0 ? "-cork" : "");
        Map<Machine, Set<String>> said = Map.of(couple.alice(), new HashSet<>(), couple.bob(), new HashSet<>());
        for (int step = 0; step < 60; step++) {
            boolean first = random.nextBoolean();
            Machine one = first ? couple.alice() : couple.bob();
            Machine other = first ? couple.bob() : couple.alice();
            switch (random.nextInt(20)) {
                case 0 -> {
                    one.crash();
                    one.add(other, first ? aliceOptions : "");
                }
                case 1, 2, 3 -> one.say("FORCEKX " + other.name);
                default -> {
                    said.get(one).add(one.name + step);
                    one.tunnel.put((one.name + step).getBytes(UTF_8));
                }
            }
            world.run(Duration.ofMillis(random.nextInt(random.nextBoolean() ? 30 : 6000)));
        }
        world.runSeconds(10);
        return said;
    }

    private static void batter(World world, World.Datagram datagram, double severity) {
        SecureRandom random = world.random;
        List<World.Datagram> arriving = new ArrayList<>();
        if (random.nextDouble() > severity) {
            arriving.add(datagram);
        }
        if (random.nextDouble() < 2 * severity) {
            byte[] bytes = datagram.bytes();
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            arriving.add(
                    switch (random.nextInt(5)) {
                        case 0 -> datagram;
                        case 1 -> datagram.reflected();
                        case 2 -> datagram.holding(bytes);
                        case 3 -> datagram.holding(Arrays.copyOf(datagram.bytes(), random.nextInt(bytes.length)));
                        default -> world.sent.get(random.nextInt(world.sent.size()));
                    });
        }
        arriving.forEach(each ->
                world.carry(each, Duration.ofMillis(1 + random.nextInt(random.nextDouble() < severity ? 5000 : 40))));
    }
}
