package org.undercroft.tripectl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undercroft.support.AdminLines;
import org.undercroft.support.Problems;
import org.undercroft.support.TextFiles;

/** A connection to a server: through its socket, or to the console of one that was started for the purpose. */
final class Session implements Closeable {
    private final BufferedReader in;
    private final OutputStream out;
    private final Closeable endOfInput;
    private final Closeable ending;

    private Session(InputStream in, OutputStream out, Closeable endOfInput, Closeable ending) {
        this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.out = out;
        this.endOfInput = endOfInput;
        this.ending = ending;
    }

    static Session connect(Path socket) throws IOException {
        try {
            SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
            return new Session(
                    Channels.newInputStream(channel),
                    Channels.newOutputStream(channel),
                    channel::shutdownOutput,
                    channel);
        } catch (IOException e) {
            throw new IOException(
                    "cannot connect to %s: %s; start a server with 'croft tripe', or name its socket with -a"
                            .formatted(socket, Problems.describe(e)),
                    e);
        }
    }

    /** {@code words} must start a server that quits when its input ends. */
    static Session spawn(List<String> words, Path directory) throws IOException {
        Process server = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return new Session(server.getInputStream(), server.getOutputStream(), server.getOutputStream(), () -> {
            server.getOutputStream().close();
            server.onExit().join();
        });
    }

    void send(String line) throws IOException {
        out.write((line + "\n").getBytes(UTF_8));
        out.flush();
    }

    /** Sends all of {@code commands} on another thread, and then tells the server that there are no more. */
    Thread relay(InputStream commands) {
        return Thread.ofPlatform().daemon().start(() -> {
            try (endOfInput) {
                BufferedReader lines = textOf(commands);
                for (String line = nextCommand(lines); line != null; line = nextCommand(lines)) {
                    send(line);
                }
            } catch (IOException _) {
                // The server has gone, which its reader will find too.
            }
        });
    }

    /** The next line, or null at the end. One that is far too long is cut to a length that the server still refuses. */
    private static @Nullable String nextCommand(BufferedReader commands) throws IOException {
        StringBuilder line = new StringBuilder();
        int next;
        while ((next = commands.read()) >= 0 && next != '\n' && next != '\r') {
            if (line.length() < 2 * AdminLines.LONGEST_COMMAND) {
                line.append((char) next);
            }
        }
        // The line feed after a carriage return gives a blank line, which the server ignores.
        return next < 0 && line.isEmpty() ? null : line.toString();
    }

    /** Decodes as it goes, since the commands may be typed one by one. */
    private static BufferedReader textOf(InputStream commands) throws IOException {
        PushbackInputStream in = new PushbackInputStream(commands, 2);
        byte[] start = in.readNBytes(2);
        in.unread(start);
        return new BufferedReader(new InputStreamReader(in, TextFiles.charsetOf(start)));
    }

    /** The next line, or null when the server has closed the connection. */
    @Nullable
    String receive() throws IOException {
        return in.readLine();
    }

    @Override
    public void close() throws IOException {
        ending.close();
    }
}
