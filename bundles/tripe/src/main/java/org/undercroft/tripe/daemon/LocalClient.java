package org.undercroft.tripe.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.tripe.admin.Connection;

/** An admin client in this process, which gives one command. */
final class LocalClient implements Connection {
    /** The tokens of the {@code INFO} lines, or the failure. */
    final CompletableFuture<List<List<String>>> result = new CompletableFuture<>();

    private final List<List<String>> lines = new ArrayList<>();

    @Override
    public void send(List<String> line) {
        if (line.getFirst().equals("INFO")) {
            lines.add(line.subList(1, line.size()));
        } else if (line.getFirst().equals("BGDETACH")) {
            result.completeExceptionally(
                    new UsageException("a background job needs a connection that lasts; use the admin socket"));
        }
    }

    @Override
    public void ready(Optional<AdminFailure> failure) {
        failure.ifPresentOrElse(result::completeExceptionally, () -> result.complete(List.copyOf(lines)));
    }
}
