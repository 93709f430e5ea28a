package org.undercroft.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assertions;

/**
 * Replays a session at a Unix shell, and compares what is printed.
 *
 * <p>A line that starts with {@code $} is a command; all run in one bash, with {@code croft} on the path. The lines
 * after it are its output and errors, then {@code [STATUS]} if that is not zero. In them {@code ...} stands for any
 * text within a line. Blank lines are ignored, and so are remarks, which start with {@code #}.
 */
public final class Transcript {
    private static final String PROMPT = "$ ";

    private Transcript() {}

    /** {@code wrapper} is the words to put in front of the shell, such as {@code unshare --net}. */
    public static void replay(Path transcript, Path folder, String... wrapper) throws IOException {
        List<String> expected = Files.readAllLines(transcript).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        StringBuilder script = new StringBuilder("exec 2>&1\n");
        for (String line : expected) {
            if (line.startsWith(PROMPT)) {
                script.append("echo '%s'\n%s\nstatus=$?; ((status == 0)) || echo \"[$status]\"\n"
                        .formatted(line.replace("'", "'\\''"), line.substring(PROMPT.length())));
            }
        }
        String printed = Program.of("bash", "-c", script.toString())
                .under(wrapper)
                .in(folder)
                .with("PATH", Checkout.root() + ":" + System.getenv("PATH"))
                .with("CROFT_HOME", folder.resolve("home").toString())
                .with("TZ", "UTC")
                .run()
                .out();
        List<String> actual = printed.lines().filter(line -> !line.isBlank()).toList();
        for (int i = 0; i < Math.max(expected.size(), actual.size()); i++) {
            String wanted = i < expected.size() ? expected.get(i) : "(the end)";
            String got = i < actual.size() ? actual.get(i) : "(the end)";
            if (!got.matches(Pattern.quote(wanted).replace("...", "\\E.*\\Q"))) {
                Assertions.fail("%s: expected%n  %s%nbut got%n  %s%nin%n%s"
                        .formatted(transcript.getFileName(), wanted, got, printed));
            }
        }
    }
}
