package org.undercroft.fw.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.fw.Rigged;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Program;

class ExecTest extends Rigged {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    exec "tr a-z A-Z"                                                         | PING
                    exec [/bin/echo a.b "c ]" {d}]                                            | a.b c ] {d}
                    exec "/bin/sh" [alias -c "echo $0"]                                       | alias
                    exec sh [alias -c "echo $0; ulimit -t"] { cpu 60 }                        | alias 60
                    exec pwd { cd /usr }                                                      | /usr
                    exec pwd { exec.dir = [/usr]; core 0 }                                    | /usr
                    exec [env] { env.clear; env { A = 1; set B /x:/y; C 3; unset A } }        | B=/x:/y C=3
                    exec [env] { env.clear; env.PERL5OPT = -Mabsent; core 0 }                 | PERL5OPT=-Mabsent
                    exec "ulimit -Sn; ulimit -Hn" { rlimit { nofile.hard 1k; nofile.soft 9 } } | 9 1024
                    exec "ulimit -Sv; ulimit -Hs" { exec.rlimit.as = 2G; stack.hard 4m }      | 2097152 4096
                    exec [ls /proc/self/fd]                                                   | 0 1 2 3
                    exec [ls /proc/self/fd] { core 0 }                                        | 0 1 2 3
                    """)
    void runsAsConfigured(String target, String output) throws IOException {
        rig.load("from PORT to " + target);
        assertThat(rig.ask("ping").strip().replace('\n', ' ')).isEqualTo(output);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "core 0"})
    void noSignalIsBlockedOrIgnored(String options) throws IOException {
        rig.load("from PORT to exec [grep -e SigBlk -e SigIgn /proc/self/status] { " + options + " }");
        assertThat(rig.ask("")).matches("SigBlk:\t0+\nSigIgn:\t0+\n");
    }

    @Test
    void globalChangesToTheEnvironmentComeFirst() throws IOException {
        rig.load("exec.env { clear; A = global; B = global } from PORT to exec [env] { env.A = local }");
        assertThat(rig.ask("")).isEqualTo("A=local\nB=global\n");
    }

    @Test
    void changesUserAndGroup() throws IOException {
        needsRoot();
        rig.load(
                "user nobody from PORT to exec [grep -e ^Uid -e ^Gid -e ^Groups -e ^CapPrm /proc/self/status] { gid 34 }");
        assertThat(rig.ask("")).matches("Uid:(\t65534){4}\nGid:(\t34){4}\nGroups:\\s+CapPrm:\t0+\n");
    }

    @Test
    void aNewRootNeedsOnlyTheProgram() throws IOException {
        needsRoot();
        Program.of("sh", "-c", """
                        mkdir -p jail/inner; cp /bin/sh jail/shell
                        cp --parents $(ldd /bin/sh | grep -o '/[^ ]*') jail; chmod -R a+rX jail""").in(folder).succeeds();
        rig.load("""
                from PORT to exec "/shell" [alias -c "echo $0 $PWD /[is]* $(ulimit -t)"] {
                    root jail; dir /inner; user nobody; group 34; rlimit.cpu 9
                }""");
        assertThat(rig.ask("")).isEqualTo("alias /inner /inner /shell 9\n");
    }

    @Test
    void logsErrorsAndTheEndAndLeavesNoZombie() throws Exception {
        assertThat(rig.run("""
                        from exec "echo one >&2; printf two >&2; exit 3" to file null
                        from file null to exec [sh -c "kill -9 $$"]""")).isTrue();
        assertThat(rig.log())
                .containsSubsequence(" started\n", ": one\n", ": two\n", " exited with status 3\n")
                .contains("was killed by signal 9");
        Matcher pids = Pattern.compile("pid (\\d+) started").matcher(rig.log());
        assertThat(pids.results().map(pid -> Path.of("/proc", pid.group(1))))
                .hasSize(2)
                .noneMatch(Files::exists);
    }

    @Test
    void aGlobalLoggingMeansExecsAndSparesTheErrors() throws IOException {
        rig.load("logging no from PORT to exec \"echo oops >&2\"");
        rig.ask("");
        rig.awaitLog(": oops\n");
        assertThat(rig.log()).contains("accepted").doesNotContain("started");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    [/absent]                      | cannot run /absent: no such file or directory
                    [absent]                       | cannot run absent: not found on the PATH
                    [ls] { env.PATH /absent }      | cannot run ls: not found on the PATH
                    [/dev/null] { core 0 }         | cannot run /dev/null: permission denied
                    date { dir /absent }           | cannot enter /absent: no such
                    date { dir /absent; core 0 }   | cannot enter /absent: no such
                    date { root /absent }          | cannot change root to /absent: no such
                    date { nofile 8g }             | cannot set rlimit.nofile: operation not permitted
                    """)
    void saysWhyAProgramDidNotStart(String program, String reason) throws InterruptedException {
        assertThat(rig.run("from file null to exec " + program)).isFalse();
        assertThat(rig.log()).contains(reason).doesNotContain("started");
    }

    @Test
    void leaksNoDescriptors() throws Exception {
        String both = "from exec \"exit %1$d\" { core 0 } to exec [/absent%1$d] from file null to exec \"exit %1$d\"";
        rig.run(both.formatted(0));
        long before = pipes();
        for (int i = 1; i < 6; i++) {
            rig.run(both.formatted(i));
        }
        Eventually.holds("the pipes to close", () -> pipes() <= before);
    }

    private static long pipes() {
        return Program.of("ls", "-l", "/proc/" + ProcessHandle.current().pid() + "/fd")
                .run()
                .out()
                .lines()
                .filter(line -> line.contains("pipe:"))
                .count();
    }
}
