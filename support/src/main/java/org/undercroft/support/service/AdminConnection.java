package org.undercroft.support.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.support.AdminLines;
import org.undercroft.support.Problems;

/** One connection to an admin socket. Any thread may send, and one may receive. */
final class AdminConnection implements Closeable {
    /** The commands that only carry a message, which is better cut short than lost. */
    private static final Set<String> MESSAGES = Set.of("NOTIFY", "WARN", "SVCFAIL");

    private final SocketChannel channel;
    private final BufferedReader in;
    private final Consumer<String> trace;

    AdminConnection(Path socket, Consumer<String> trace) throws IOException {
        try {
            channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
        } catch (IOException e) {
            throw new IOException(
                    "cannot connect to %s: %s; start the server, or name its socket with -a"
                            .formatted(socket, Problems.describe(e)),
                    e);
        }
        in = new BufferedReader(new InputStreamReader(Channels.newInputStream(channel), UTF_8));
        this.trace = trace;
    }

    /** Gives one command, and returns its {@code INFO} lines. */
    List<List<String>> call(List<String> words) throws IOException {
        send(words);
        List<List<String>> lines = new ArrayList<>();
        while (true) {
            List<String> line = receive();
            List<String> rest = line.subList(1, line.size());
            switch (line.getFirst()) {
                case "OK" -> {
                    return lines;
                }
                case "FAIL" -> throw new AdminFailure(AdminLines.join(rest), rest);
                case "INFO" -> lines.add(rest);
                default -> {}
            }
        }
    }

    synchronized void send(List<String> words) throws IOException {
        String line = AdminLines.join(MESSAGES.contains(words.getFirst()) ? shortened(words) : words);
        trace.accept("> " + line);
        ByteBuffer bytes = UTF_8.encode(line + "\n");
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** The tokens of the next line that has any. */
    List<String> receive() throws IOException {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            trace.accept("< " + line);
            List<String> tokens = AdminLines.split(line).orElse(List.of());
            if (!tokens.isEmpty()) {
                return tokens;
            }
        }
        throw new EOFException("the server closed the connection");
    }

    private static List<String> shortened(List<String> words) {
        List<String> kept = new ArrayList<>(words);
        while (AdminLines.join(kept).length() > AdminLines.LONGEST_COMMAND) {
            String last = kept.removeLast();
            if (!last.isEmpty()) {
                kept.add(last.substring(0, Math.min(last.length() - 1, AdminLines.LONGEST_COMMAND)));
            }
        }
        return kept;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
