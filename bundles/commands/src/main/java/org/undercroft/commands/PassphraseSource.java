package org.undercroft.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.command.UsageException;
import org.undercroft.host.Caller;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.SecretText;
import org.undercroft.support.TextFiles;

/**
 * A command's passphrases. A file or descriptor gives its first line; if the command wants an existing passphrase and
 * then a new one, the new one is the second line, where there is one.
 */
final class PassphraseSource implements Passphrases, AutoCloseable {
    private static final int FILE_LIMIT = 8192;
    private static final String VARIABLE = "CROFT_PASSPHRASE";

    private final Invocation call;
    private final Caller.SecretReader terminal;
    private final List<char[]> lines = new ArrayList<>();
    private boolean gaveExisting;

    PassphraseSource(Invocation call, Caller.SecretReader terminal) {
        this.call = call;
        this.terminal = terminal;
    }

    @Override
    public synchronized char[] existing(String what) throws IOException {
        gaveExisting = true;
        return supplied().isEmpty()
                ? ask("Passphrase for " + what, what)
                : lines.getFirst().clone();
    }

    @Override
    public synchronized char[] fresh(String what) throws IOException {
        boolean typed = supplied().isEmpty();
        char[] passphrase = typed
                ? ask("New passphrase for " + what, what)
                : lines.get(gaveExisting && lines.size() > 1 ? 1 : 0).clone();
        if (passphrase.length == 0) {
            throw new CroftException("the new passphrase is empty, which would protect nothing");
        }
        if (typed && !same(passphrase.clone(), ask("The same again", what))) {
            Arrays.fill(passphrase, '\0');
            throw new CroftException("the two passphrases differ; nothing was changed");
        }
        return passphrase;
    }

    /** In constant time. Wipes both. */
    private static boolean same(char[] first, char[] second) {
        byte[] a = SecretText.encodeAndWipe(first);
        byte[] b = SecretText.encodeAndWipe(second);
        boolean same = MessageDigest.isEqual(a, b);
        Arrays.fill(a, (byte) 0);
        Arrays.fill(b, (byte) 0);
        return same;
    }

    private char[] ask(String prompt, String what) throws IOException {
        return terminal.readSecret(Printable.of(prompt) + ": ")
                .orElseThrow(() -> new CroftException(
                        "%s needs a passphrase, and there is no terminal to ask at; use --passphrase-file, --passphrase-fd or %s"
                                .formatted(what, VARIABLE)));
    }

    private List<char[]> supplied() throws IOException {
        if (!lines.isEmpty()) {
            return lines;
        }
        Optional<String> file = call.value(Syntax.PASSPHRASE_FILE);
        OptionalInt descriptor = call.number(Syntax.PASSPHRASE_FD, 0, 1 << 20);
        if (file.isPresent() && descriptor.isPresent()) {
            throw new UsageException("give --passphrase-file or --passphrase-fd, not both");
        } else if (descriptor.equals(OptionalInt.of(0))) {
            read(call.in(), "standard input");
        } else if (file.isPresent() || descriptor.isPresent()) {
            String name = file.orElseGet(() -> "/dev/fd/" + descriptor.getAsInt());
            try (InputStream in = Files.newInputStream(call.resolve(name))) {
                read(in, name);
            }
        } else {
            call.environment(VARIABLE).ifPresent(value -> lines.add(value.toCharArray()));
        }
        return lines;
    }

    private void read(InputStream in, String name) throws IOException {
        byte[] bytes = new byte[FILE_LIMIT + 1];
        char[] text = {};
        try {
            int length = in.readNBytes(bytes, 0, bytes.length);
            if (length > FILE_LIMIT) {
                throw new IOException("longer than the limit of %d bytes for a passphrase".formatted(FILE_LIMIT));
            }
            text = SecretText.decode(bytes, length, length < 2 ? UTF_8 : TextFiles.charsetOf(bytes));
            splitLines(text);
        } catch (IOException e) {
            throw new IOException(name + ": " + Problems.describe(e), e);
        } finally {
            Arrays.fill(bytes, (byte) 0);
            Arrays.fill(text, '\0');
        }
        if (lines.isEmpty()) {
            throw new CroftException(name + ": holds no passphrase");
        }
    }

    private void splitLines(char[] text) {
        int start = text.length > 0 && text[0] == '\uFEFF' ? 1 : 0;
        for (int end = start; end <= text.length; end++) {
            if (end == text.length || text[end] == '\n' || text[end] == '\r') {
                if (end > start) {
                    lines.add(Arrays.copyOfRange(text, start, end));
                }
                start = end + 1;
            }
        }
    }

    @Override
    public void close() {
        lines.forEach(line -> Arrays.fill(line, '\0'));
    }
}
