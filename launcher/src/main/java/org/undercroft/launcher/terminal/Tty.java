package org.undercroft.launcher.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.support.SecretText;

/** The controlling terminal, which is there to ask at even when every standard stream is redirected. */
final class Tty {
    private static final File DEVICE = new File("/dev/tty");

    /** A terminal in line mode delivers no more. */
    private static final int LINE_LIMIT = 4096;

    private Tty() {}

    static synchronized Optional<char[]> readSecret(String prompt) throws IOException {
        InputStream in;
        try {
            in = new FileInputStream(DEVICE);
        } catch (IOException _) {
            return Optional.empty();
        }
        try (in;
                OutputStream out = new FileOutputStream(DEVICE)) {
            String settings = stty("-g").strip();
            Thread restore = new Thread(() -> restore(settings));
            Runtime.getRuntime().addShutdownHook(restore);
            stty("-echo");
            try {
                out.write(prompt.getBytes(UTF_8));
                return Optional.of(readLine(in));
            } finally {
                restore(settings);
                Runtime.getRuntime().removeShutdownHook(restore);
                out.write('\n');
            }
        }
    }

    private static char[] readLine(InputStream in) throws IOException {
        byte[] line = new byte[LINE_LIMIT];
        try {
            int length = in.read(line);
            if (length <= 0) {
                throw new EOFException("no passphrase was typed");
            }
            return SecretText.decode(line, line[length - 1] == '\n' ? length - 1 : length);
        } finally {
            Arrays.fill(line, (byte) 0);
        }
    }

    private static void restore(String settings) {
        try {
            stty(settings);
        } catch (IOException _) {
            // The terminal has gone, and its settings with it.
        }
    }

    private static String stty(String argument) throws IOException {
        Process stty =
                new ProcessBuilder("stty", argument).redirectInput(DEVICE).start();
        String output = new String(stty.getInputStream().readAllBytes(), UTF_8);
        if (stty.onExit().join().exitValue() != 0) {
            throw new IOException("cannot turn off the terminal's echo; use --passphrase-file");
        }
        return output;
    }
}
