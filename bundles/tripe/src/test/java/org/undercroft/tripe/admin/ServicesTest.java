package org.undercroft.tripe.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.tripe.sim.Console;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Machine;

class ServicesTest {
    private final Machine server = Couple.of(11).alice();
    private final Console provider = server.connect();
    private final Console user = server.connect();

    @Test
    void aClientClaimsAServiceAndDoesItsJobs() {
        assertThat(user.say("SVCENSURE echo")).containsExactly("FAIL unknown-service echo");
        provider.say("SVCCLAIM echo 1.9");
        assertThat(user.say("SVCLIST")).containsExactly("INFO echo 1.9", "OK");
        assertThat(user.say("SVCQUERY echo")).containsExactly("INFO name=echo version=1.9", "OK");
        assertThat(user.say("SVCSUBMIT -version 1.10 echo say")).containsExactly("FAIL service-too-old echo 1.9");
        assertThat(user.say("SVCSUBMIT echo say 'a b' -c")).isEmpty();
        assertThat(provider.heard()).containsExactly("SVCJOB J1 echo say \"a b\" -c");
        assertThat(server.say("SVCOK J1")).containsExactly("FAIL unknown-jobid J1");
        provider.say("SVCINFO J1 'a b'");
        provider.say("SVCOK J1");
        assertThat(user.heard()).containsExactly("INFO \"a b\"", "OK");
        user.say("SVCSUBMIT -background t echo fail");
        provider.say("SVCFAIL J2 no way");
        assertThat(user.heard()).containsExactly("BGFAIL t no way");
    }

    @Test
    void onlyALaterVersionTakesOverAndOnlyTheOwnerReleases() {
        provider.say("SVCCLAIM echo 2.0~rc1");
        assertThat(user.say("SVCCLAIM echo 2.0~rc1")).containsExactly("FAIL service-exists echo 2.0~rc1");
        assertThat(user.say("SVCCLAIM echo 2.0")).containsExactly("OK");
        assertThat(provider.say("SVCRELEASE echo"))
                .containsExactly("SVCCLAIM echo 2.0", "FAIL not-service-provider echo");
        user.say("SVCRELEASE echo");
        assertThat(server.log)
                .containsExactly("NOTE SVCCLAIM echo 2.0~rc1", "NOTE SVCCLAIM echo 2.0", "NOTE SVCRELEASE echo");
    }

    @Test
    void eitherEndMayGiveUp() {
        provider.say("SVCCLAIM slow 1");
        user.say("SVCSUBMIT -background t slow go");
        user.say("BGCANCEL t");
        user.say("SVCSUBMIT slow go");
        user.hangUp();
        assertThat(provider.heard())
                .containsExactly("SVCJOB J1 slow go", "SVCCANCEL J1", "SVCJOB J2 slow go", "SVCCANCEL J2");
        server.say("SVCSUBMIT -background t slow go");
        provider.hangUp();
        assertThat(server.say("SVCLIST")).containsExactly("BGFAIL t provider-failed", "OK");
    }

    @Test
    void jobsAreLimited() {
        provider.say("SVCCLAIM slow 1");
        IntStream.range(0, Provider.MAX_JOBS).forEach(i -> user.say("SVCSUBMIT -background " + i + " slow go"));
        assertThat(user.say("SVCSUBMIT -background more slow go")).containsExactly("FAIL too-many-jobs");
        assertThat(server.say("SVCSUBMIT slow go")).containsExactly("FAIL provider-overloaded");
    }

    @Test
    void aBundleProvidesAServiceWheneverNoLaterOneDoes() throws InterruptedException {
        Echo echo = new Echo();
        server.admin().services().offer(echo);
        user.say("SVCSUBMIT echo say hello");
        server.runPosted();
        server.runPosted();
        assertThat(user.heard()).containsExactly("INFO say hello", "OK");
        user.say("SVCSUBMIT echo refuse");
        server.runPosted();
        assertThat(user.heard()).containsExactly("FAIL refused");
        provider.say("SVCCLAIM echo 2");
        provider.hangUp();
        assertThat(user.say("SVCLIST")).containsExactly("INFO echo 1", "OK");

        user.say("SVCSUBMIT -background t echo sleep");
        user.say("BGCANCEL t");
        server.runPosted();
        assertThat(user.heard()).isEmpty();
        user.say("SVCSUBMIT echo sleep");
        server.admin().services().withdraw(echo);
        server.runPosted();
        assertThat(user.say("SVCLIST")).containsExactly("FAIL provider-failed", "OK");
    }

    @ParameterizedTest
    @CsvSource({"1.9, 1.10", "1.0~a, 1.0", "1.0, 1.0a", "1.0a, 1.0+", "1, 1.0", "'', 1"})
    void ordersVersions(String earlier, String later) {
        assertThat(Versions.compare(earlier, later)).isNegative();
        assertThat(Versions.compare(later, earlier)).isPositive();
    }

    private static final class Echo implements AdminService {
        @Override
        public String name() {
            return "echo";
        }

        @Override
        public String version() {
            return "1";
        }

        @Override
        public void run(List<String> words, Consumer<List<String>> info) throws InterruptedException {
            switch (words.getFirst()) {
                case "sleep" -> Thread.sleep(Duration.ofHours(1));
                case "refuse" -> throw new AdminFailure("no", "refused");
                default -> info.accept(words);
            }
        }
    }
}
