package org.undercroft.it.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

/** The interactive shell, typed at through tmux. */
class TerminalTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsTmux() {
        Needs.tools("tmux");
    }

    @AfterEach
    void closeTerminal() {
        Program.of("sh", "-c", "tmux -S tmux kill-server").in(folder).run();
    }

    private String tmux(String... words) {
        return Program.of(words)
                .under("tmux", "-S", "tmux", "-f", "/dev/null")
                .in(folder)
                .succeeds()
                .out();
    }

    private void open(String arguments) {
        String command =
                "trap : INT; '%s' --home home %s; echo ended with $?; sleep 300".formatted(Checkout.croft(), arguments);
        tmux("new-session", "-d", "-x", "120", "-y", "100", "sh", "-c", command);
    }

    private String screen() {
        return tmux("capture-pane", "-p").stripTrailing();
    }

    /** Presses {@code keys}, and waits until the screen ends with {@code ending}. */
    private void press(String ending, String... keys) {
        for (String key : keys) {
            tmux("send-keys", "--", key);
        }
        try {
            Eventually.holds(ending, () -> screen().endsWith(ending));
        } catch (AssertionError e) {
            throw new AssertionError(screen(), e);
        }
    }

    @ParameterizedTest(name = "attached: {0}")
    @ValueSource(booleans = {false, true})
    void editingCompletionHistoryAndInterruption(boolean attached) throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "noted\n");
        try (ServedNode _ = attached ? ServedNode.in(folder) : null) {
            open("");
            press("croft>");
            press("made\ncroft>", "key add -a x25519 -t alice test; echo made", "Enter");
            press("croft> feature:install", "feature:i", "Tab");
            press("croft> key fingerprint --algorithm", "C-u", "key fing", "Tab", "--alg", "Tab");
            press("croft> key delete alice", "C-u", "key delete al", "Tab");
            press("noted\ncroft>", "C-u", "cat no", "Tab", "Enter");
            press("croft> cat notes.txt", "Up");
            press("\nx\ncroft>", "C-u", "each [x] {", "Enter", "echo $it }", "Enter");

            press("\nasleep", "echo asleep; sleep 300; echo never", "Enter");
            press("croft [130]>", "C-c");
            press("\nreading", "echo reading; cat", "Enter");
            press("typed\ntyped", "typed", "Enter");
            press("croft [130]>", "C-c");

            press("New passphrase for key 'alice':", "key lock alice", "Enter");
            press("The same again:", "open sesame", "Enter");
            press("croft>", "open sesame", "Enter");
            assertThat(screen()).doesNotContain("sesame", "\nnever");
            press("ended with 3", "exit 3", "Enter");
        }
        assertThat(folder.resolve("home/history"))
                .content()
                .contains("cat notes.txt")
                .doesNotContain("sesame");
    }

    @Test
    void aToolAsksForAPassphraseWithoutEchoThoughItsStreamsAreRedirected() {
        Program.croft(folder, "key", "add", "-l", "-a", "x25519", "-t", "alice", "test")
                .with("CROFT_PASSPHRASE", "sésame")
                .succeeds();
        open("key unlock alice </dev/null >/dev/null");
        press("Passphrase for key 'alice':");
        press("ended with 0", "sésame", "Enter");
        assertThat(screen()).doesNotContain("same");
    }
}
