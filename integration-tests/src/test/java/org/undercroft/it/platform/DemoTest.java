package org.undercroft.it.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;

/** {@code croft demo}, as a newcomer runs it. */
class DemoTest {
    @TempDir
    Path folder;

    private String demo(Program program) {
        Needs.tools("curl");
        Outcome outcome = program.with("TMPDIR", folder.toString()).succeeds();
        assertThat(outcome.out()).contains("keys agreed", "refused by the block rule", "The demo passed");
        assertThat(outcome.out().lines().filter(line -> line.endsWith("matches")))
                .hasSize(2);
        assertThat(outcome.out().lines()).hasSizeLessThan(35);
        assertThat(folder).isEmptyDirectory();
        assertThat(ProcessHandle.allProcesses()
                        .map(process -> process.info().commandLine().orElse("")))
                .noneMatch(command -> command.contains(folder.toString()));
        return outcome.out();
    }

    @Test
    void itCrossesARealTunnel() {
        Needs.root();
        assertThat(demo(Program.croft(folder, "demo").untuned())).contains("inside the tunnel");
    }

    @Test
    void itRefusesOtherArguments() {
        assertThat(Program.croft(folder, "demo", "--loopback", "more").run().status())
                .isEqualTo(2);
    }

    @Test
    void withoutTunItSaysSoAndUsesLoopback() {
        Needs.root();
        String hideTun = "ip link set lo up && mount -t tmpfs none /dev/net && exec \"$@\"";
        Program program = Program.croft(folder, "demo").under("unshare", "--mount", "--net", "sh", "-c", hideTun, "-");
        assertThat(demo(program)).contains("on loopback because this user cannot open /dev/net/tun");
    }
}
