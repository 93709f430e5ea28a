package org.undercroft.key;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;
import org.undercroft.ciphers.Ciphers;
import org.undercroft.commands.CommandTable;
import org.undercroft.host.Caller;
import org.undercroft.host.Signals;
import org.undercroft.keyring.FileKeyrings;
import org.undercroft.keyring.date.DateParser;
import org.undercroft.pubkey.PublicKeyAlgorithms;
import org.undercroft.pubkey.interchange.KeyFiles;

/** Runs {@code key} in this process, in one folder, with the real option parser and algorithms. */
final class Session {
    static final Registry ALGORITHMS = new Registry();
    private static final Keyrings KEYRINGS = new FileKeyrings(ALGORITHMS);
    private static final CommandTable COMMANDS = new CommandTable("test");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    static {
        Ciphers.catalogue().forEach(ALGORITHMS::add);
        PublicKeyAlgorithms.catalogue(ALGORITHMS).forEach(ALGORITHMS::add);
        COMMANDS.addProvider(new KeyTool(KEYRINGS, new DateParser(), ALGORITHMS, new KeyFiles(ALGORITHMS)));
    }

    record Result(int status, String out, String err) {}

    final Map<String, String> environment = new HashMap<>();
    boolean terminal;
    private final Path folder;

    Session(Path folder) {
        this.folder = folder;
    }

    /** {@code line} is what follows {@code key}; single quotes keep words together. */
    Result run(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = COMMANDS.run(words(line), caller(out, err));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    Result succeeds(String line) {
        Result result = run(line);
        assertThat(result.status()).as("%s: %s", line, result).isZero();
        return result;
    }

    String out(String line) {
        return succeeds(line).out();
    }

    List<String> complete(String line) {
        return COMMANDS.complete(words(line), caller(OutputStream.nullOutputStream(), OutputStream.nullOutputStream()));
    }

    Keyring keyring(String file) throws IOException {
        return KEYRINGS.read(folder.resolve(file));
    }

    Key key(String name) throws IOException {
        return keyring("keyring").require(name);
    }

    private static List<String> words(String line) {
        return WORD.matcher("key " + line)
                .results()
                .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                .toList();
    }

    private Caller caller(OutputStream out, OutputStream err) {
        Caller.Streams streams = new Caller.Streams(InputStream.nullInputStream(), out, err, false, terminal);
        return new Caller(streams, folder, folder, environment, _ -> Optional.empty(), new Signals());
    }
}
