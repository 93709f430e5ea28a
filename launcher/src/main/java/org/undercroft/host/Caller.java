package org.undercroft.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Whoever runs a command: this process, or one attached to the node.
 *
 * @param descriptors the folder in which its open files appear by number
 */
public record Caller(
        Streams streams,
        Path directory,
        Path descriptors,
        Map<String, String> environment,
        SecretReader terminal,
        Signals signals) {

    /** Standard streams. Commands never close them. */
    public record Streams(
            InputStream in,
            OutputStream out,
            OutputStream err,
            boolean inIsTerminal,
            boolean outIsTerminal,
            boolean errIsTerminal) {
        /** With no terminal for input. */
        public Streams(
                InputStream in, OutputStream out, OutputStream err, boolean outIsTerminal, boolean errIsTerminal) {
            this(in, out, err, false, outIsTerminal, errIsTerminal);
        }

        public Streams withIn(InputStream other) {
            return withIn(other, false);
        }

        public Streams withIn(InputStream other, boolean isTerminal) {
            return new Streams(other, out, err, isTerminal, outIsTerminal, errIsTerminal);
        }

        public Streams withOut(OutputStream other, boolean isTerminal) {
            return new Streams(in, other, err, inIsTerminal, isTerminal, errIsTerminal);
        }

        public Streams withErr(OutputStream other, boolean isTerminal) {
            return new Streams(in, out, other, inIsTerminal, outIsTerminal, isTerminal);
        }
    }

    /** Asks a person, without echo. */
    @FunctionalInterface
    public interface SecretReader {
        /** Empty if there is no terminal to ask at. */
        Optional<char[]> readSecret(String prompt) throws IOException;
    }

    public Caller with(Streams other) {
        return new Caller(other, directory, descriptors, environment, terminal, signals);
    }

    public Caller with(Signals other) {
        return new Caller(streams, directory, descriptors, environment, terminal, other);
    }

    public Caller in(Path other) {
        return new Caller(streams, other, descriptors, environment, terminal, signals);
    }

    /** The file that this caller means by {@code name}. */
    public Path resolve(String name) {
        return switch (name) {
            case "/dev/stdin" -> descriptors.resolve("0");
            case "/dev/stdout" -> descriptors.resolve("1");
            case "/dev/stderr" -> descriptors.resolve("2");
            default ->
                name.startsWith("/dev/fd/") || name.startsWith("/proc/self/fd/")
                        ? descriptors.resolve(name.substring(name.indexOf("/fd/") + "/fd/".length()))
                        : directory.resolve(name);
        };
    }

    /** Writes a line to standard error, if that still works. */
    public void complain(String line) {
        try {
            streams.err().write((line + "\n").getBytes(UTF_8));
        } catch (IOException _) {
            // There is nowhere left to say so, and the exit status still tells.
        }
    }

    /** Leaves out the environment, which may hold a passphrase. */
    @Override
    public String toString() {
        return "caller in " + directory;
    }
}
