package org.undercroft.shell;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The commands that steer a script. Unlike others they take closures, and can change the session. */
enum Keyword {
    EACH("each LIST { BODY }", "Run BODY with each element, key or line as $it", "each (key list) { echo ($it tag) }"),
    IF(
            "if { TEST } { THEN } [elif { TEST } { THEN }]... [else { ELSE }]",
            "Choose by a test",
            "if { key getattr alice hash } { echo set } else { echo unset }"),
    WHILE(
            "while { TEST } { BODY }",
            "Repeat while a test passes",
            "n = 0; while { %(n < 3) } { n = %(n + 1); echo $n }"),
    UNTIL("until { TEST } { BODY }", "Repeat until a test passes", "until { cat ready } { sleep 1 }"),
    NOT("not { TEST }", "Fail if a test passes", "not { key getattr alice hash }"),
    BREAK("break", "Leave the innermost loop", "each [a b] { echo $it; break }"),
    CONTINUE("continue", "Go on to the loop's next turn", "each [a b] { continue; echo never }"),
    TRUE("true", "Succeed", "key delete old || true"),
    FALSE("false", "Fail with status 1", "false || echo handled"),
    SOURCE("source FILE [ARG...]", "Run a script in this session", "source setup.gosh alice"),
    CD("cd DIR", "Change the session's folder", "cd /tmp"),
    EXIT("exit [STATUS]", "End the script, or leave the shell", "exit 3"),
    HELP("help [COMMAND...]", "List the commands, or describe one with an example", "help key add");

    private final String usage;
    private final String summary;
    private final String example;

    Keyword(String usage, String summary, String example) {
        this.usage = usage;
        this.summary = summary;
        this.example = example;
    }

    static Optional<Keyword> named(String word) {
        return Arrays.stream(values())
                .filter(keyword -> keyword.word().equals(word))
                .findFirst();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    Topic topic() {
        return new Topic(usage, summary, example);
    }
}
