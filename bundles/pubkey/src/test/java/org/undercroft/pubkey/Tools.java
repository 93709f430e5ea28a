package org.undercroft.pubkey;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.KeyInterchange;
import org.undercroft.pubkey.interchange.KeyFiles;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;

/** OpenSSL and OpenSSH at work in a folder. */
public record Tools(Path folder) {
    public static final KeyInterchange FILES = new KeyFiles(Fixtures.ALGORITHMS);

    /** Runs a line whose words are parted by single spaces, and requires success. */
    public Outcome run(String line) {
        String[] words = line.split(" ", -1);
        Program program = Program.of(words).in(folder);
        Needs.tools(words[0]);
        return program.succeeds();
    }

    public void write(String name, byte[] content) throws IOException {
        Files.write(folder.resolve(name), content);
    }

    public String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    public void writePrivate(String name, Key key) throws IOException {
        write(name, FILES.writePrivate(key).getBytes(UTF_8));
    }

    public void writePublic(String name, Key key) throws IOException {
        write(name, FILES.writePublic(key).getBytes(UTF_8));
    }
}
