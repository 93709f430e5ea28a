package org.undercroft.socks;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.undercroft.api.command.Invocation;
import org.undercroft.socks.log.Outputs;
import org.undercroft.support.Croft;

/**
 * Puts {@code sockd} into the background. A JVM cannot fork, so this starts a second one in a new session, which says that
 * it is listening by deleting a file. That leaves its output and errors free for its log.
 */
final class Background {
    private static final String TOKEN = "CROFT_SOCKD_STARTING";
    private static final Duration GLANCE = Duration.ofMillis(20);

    private Background() {}

    /** Runs {@code sockd} with {@code options}. It keeps the caller's streams only if {@code logs} names them. */
    static int start(Invocation call, List<String> options, Set<String> logs) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of("setsid", Croft.command(), "sockd"));
        words.addAll(options);
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(call.resolve(".").toFile())
                .redirectOutput(
                        logs.stream().anyMatch(Outputs.STANDARD_OUTPUT::contains) ? Redirect.INHERIT : Redirect.DISCARD)
                .redirectError(
                        logs.stream().anyMatch(Outputs.STANDARD_ERROR::contains) ? Redirect.INHERIT : Redirect.PIPE);
        Path token = Files.createTempFile("croft-sockd", null);
        try {
            builder.environment().put(TOKEN, token.toString());
            Process child = builder.start();
            child.getOutputStream().close();
            InputStream errors = child.getErrorStream();
            boolean starting = true;
            while (starting) {
                starting = !child.waitFor(GLANCE) && Files.exists(token);
                call.err().write(errors.readNBytes(errors.available()));
            }
            return Files.exists(token) ? Math.max(1, child.exitValue()) : 0;
        } finally {
            Files.deleteIfExists(token);
        }
    }

    /** The file to delete once listening, if this is the second JVM. */
    static Optional<Path> token(Invocation call) {
        return call.environment(TOKEN).map(Path::of);
    }
}
