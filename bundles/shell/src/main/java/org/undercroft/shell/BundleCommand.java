package org.undercroft.shell;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Those of Gogo's own commands that the shell describes, and whose operands may be the names of bundles. */
enum BundleCommand {
    LB("lb [-s|-l] [PATTERN]", "List the bundles and their states", "lb -s"),
    HEADERS("headers [BUNDLE...]", "Show bundles' manifests", "headers org.undercroft.fw"),
    INSPECT(
            "inspect capability|requirement NAMESPACE [BUNDLE...]",
            "Show what bundles provide or use",
            "inspect capability service fw"),
    INSTALL("install JAR...", "Install bundles until the node stops, without starting them", "install plugin.jar"),
    UNINSTALL("uninstall BUNDLE...", "Remove bundles until the node stops", "uninstall com.example.plugin"),
    START("start BUNDLE...", "Start bundles, by number or name", "start org.undercroft.fw"),
    STOP("stop BUNDLE...", "Stop bundles, by number or name", "stop org.undercroft.fw"),
    UPDATE("update BUNDLE [JAR]", "Load a bundle again, from its jar or another", "update org.undercroft.fw"),
    REFRESH("refresh BUNDLE...", "Rewire the users of updated bundles", "refresh org.undercroft.envelope");

    private final String usage;
    private final String summary;
    private final String example;

    BundleCommand(String usage, String summary, String example) {
        this.usage = usage;
        this.summary = summary;
        this.example = example;
    }

    /** Knows every spelling that Gogo does, so that none reaches its own unchecked {@code install}. */
    static Optional<BundleCommand> named(String word) {
        String bare = word.toLowerCase(Locale.ROOT).replaceFirst("^(felix|\\*):", "");
        return Arrays.stream(values())
                .filter(command -> bare.equals(command.word()))
                .findFirst();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    Topic topic() {
        return new Topic(usage, summary, example);
    }

    boolean accepts(List<String> words) {
        return switch (this) {
            case LB, HEADERS -> true;
            case INSPECT ->
                words.size() >= 2
                        && ("capability".startsWith(words.getFirst()) || "requirement".startsWith(words.getFirst()));
            case UPDATE -> words.size() == 1 || words.size() == 2;
            default -> !words.isEmpty();
        };
    }

    /** Any other word with a hyphen is no option, and Gogo's {@code start} would install it as a file. */
    boolean namesBundle(int position, String word) {
        return switch (this) {
            case LB, INSTALL -> false;
            case INSPECT -> position >= 2;
            case UPDATE -> position == 0;
            case START -> !Set.of("-t", "--transient", "-p", "--policy").contains(word);
            case STOP -> !Set.of("-t", "--transient").contains(word);
            default -> true;
        };
    }

    boolean onlyLooks() {
        return this == LB || this == HEADERS || this == INSPECT;
    }
}
