package org.undercroft.it.tripe;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** A folder with keys, and the {@code croft tripe} that runs there. It is driven with socat alone. */
final class Site implements AutoCloseable {
    private final Path folder;
    private final String name;
    private final String[] prefix;
    private Running server;

    /** {@code prefix} goes before the server's command, to put it in a namespace. */
    Site(Path folder, String name, String... prefix) {
        this.folder = folder;
        this.name = name;
        this.prefix = prefix.clone();
    }

    /** Makes the keys alice and bob, in the keyring that both use. */
    static void makeKeys(Path folder) {
        Program.croft(
                        folder,
                        "-c",
                        "key new --for vpn alice; key new --for vpn bob; key extract -f -secret keyring.pub alice bob")
                .succeeds();
    }

    Program command(String... more) {
        Stream<String> words = Stream.of("tripe", "-t", name, "-a", name + ".sock");
        return Program.croft(folder, Stream.concat(words, Stream.of(more)).toArray(String[]::new))
                .under(prefix);
    }

    Site start(String... more) {
        return started(command(more).start());
    }

    Site started(Running running) {
        server = running;
        return this;
    }

    Site listening() {
        server.awaitText("listening on UDP port");
        return this;
    }

    Running server() {
        return server;
    }

    Path socket() {
        return folder.resolve(name + ".sock");
    }

    List<String> say(String... commands) {
        return Program.of("socat", "-t", "60", "-", "UNIX-CONNECT:" + socket())
                .reading(String.join("\n", commands) + "\n")
                .succeeds()
                .out()
                .lines()
                .toList();
    }

    void must(String... commands) {
        assertThat(say(commands))
                .as(server == null ? name : server.out())
                .filteredOn(line -> !line.startsWith("INFO"))
                .containsOnly("OK")
                .hasSize(commands.length);
    }

    String port() {
        return say("PORT").getFirst().substring("INFO ".length());
    }

    /** One of the numbers in {@code STATS}. */
    long statistic(String peer, String key) {
        Matcher value = Pattern.compile(" " + key + "=([0-9]+)").matcher(String.join(" ", say("STATS " + peer)));
        assertThat(value.find()).isTrue();
        return Long.parseLong(value.group(1));
    }

    /** Kills the server, which has no chance to say goodbye. */
    @Override
    public void close() {
        if (server != null) {
            server.close();
        }
    }
}
