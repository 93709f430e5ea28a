package org.undercroft.shell;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Those of Gogo's own commands that the shell describes, and whose operands may be the names of bundles. */
enum BundleCommand {
    LB("lb [-s|-l] [PATTERN]", "List the bundles and their states", "lb -s"),
    HEADERS("headers [BUNDLE...]", "Show bundles' manifests", "headers org.undercroft.fw"),
    START("start BUNDLE...", "Start bundles, by number or name", "start org.undercroft.fw"),
    STOP("stop BUNDLE...", "Stop bundles, by number or name", "stop org.undercroft.fw"),
    UPDATE("update BUNDLE [URL]", "Load a bundle again, from its jar or another", "update org.undercroft.fw"),
    REFRESH("refresh BUNDLE...", "Rewire the users of updated bundles", "refresh org.undercroft.envelope");

    private final String usage;
    private final String summary;
    private final String example;

    BundleCommand(String usage, String summary, String example) {
        this.usage = usage;
        this.summary = summary;
        this.example = example;
    }

    static Optional<BundleCommand> named(String word) {
        return Arrays.stream(values())
                .filter(command -> word.equals(command.word()) || word.equals("felix:" + command.word()))
                .findFirst();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    Topic topic() {
        return new Topic(usage, summary, example);
    }

    /** Whether Gogo's only sign of its failure is that it returns some text. */
    boolean answersOnlyOnFailure() {
        return this == START || this == STOP || this == UPDATE;
    }
}
