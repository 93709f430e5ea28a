package org.undercroft.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.apache.felix.gogo.runtime.Token;
import org.undercroft.host.Caller;
import org.undercroft.host.Signals;

/** Opens the files that a statement's redirections name, and closes them after it. */
final class Redirections implements AutoCloseable {
    private final Scope scope;
    private final List<Closeable> opened = new ArrayList<>();

    Redirections(Scope scope) {
        this.scope = scope;
    }

    /** The scope with {@code tokens} applied from left to right. */
    Scope apply(List<Token> tokens, Function<Token, String> expand) throws IOException {
        Caller.Streams streams = scope.streams();
        Iterator<Token> rest = tokens.iterator();
        while (rest.hasNext()) {
            String operator = rest.next().toString();
            streams = switch (operator) {
                case "<", "0<" -> streams.withIn(read(expand.apply(rest.next())));
                case "<<<" -> streams.withIn(text(expand.apply(rest.next()) + "\n"));
                // Gogo's parser runs the line after a here-document into the command before it.
                case "<<", "<<-" -> throw scope.misuse("here-documents are not supported; use <<< with quoted text");
                case ">", "1>", ">>", "1>>" -> streams.withOut(write(expand.apply(rest.next()), operator), false);
                case "2>", "2>>" -> streams.withErr(write(expand.apply(rest.next()), operator), false);
                case "&>" -> {
                    OutputStream both = write(expand.apply(rest.next()), operator);
                    yield streams.withOut(both, false).withErr(both, false);
                }
                case "2>&1" -> streams.withErr(streams.out(), streams.outIsTerminal());
                case ">&2", "1>&2" -> streams.withOut(streams.err(), streams.errIsTerminal());
                default -> throw scope.misuse("the redirection %s is not supported".formatted(operator));
            };
        }
        return scope.with(streams)
                .wantingValue(scope.wantsValue()
                        && streams.out().equals(scope.streams().out()));
    }

    private static InputStream text(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    private InputStream read(String name) throws IOException {
        Path file = scope.caller().resolve(name);
        return open(() -> Files.newInputStream(file));
    }

    private OutputStream write(String name, String operator) throws IOException {
        if (name.equals("/dev/stdout") || name.equals("/dev/stderr")) {
            return name.equals("/dev/stdout")
                    ? scope.streams().out()
                    : scope.streams().err();
        }
        Path file = scope.caller().resolve(name);
        return open(() -> Files.newOutputStream(
                file,
                StandardOpenOption.CREATE,
                operator.endsWith(">>") ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING));
    }

    /** Opens on another thread, because a FIFO waits for its other end where no signal can reach. */
    private <T extends Closeable> T open(Callable<T> opener) throws IOException {
        CompletableFuture<T> result = new CompletableFuture<>();
        try (Signals.Subscription _ = scope.caller().signals().listen(_ -> result.cancel(false))) {
            scope.state().obeySignal();
            Thread.ofPlatform().name("redirection").daemon().start(() -> {
                try {
                    T file = opener.call();
                    if (!result.complete(file)) {
                        file.close();
                    }
                } catch (Exception e) {
                    result.completeExceptionally(e);
                }
            });
            T file = result.join();
            opened.add(file);
            return file;
        } catch (CancellationException _) {
            scope.state().obeySignal();
            throw new InterruptedIOException();
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException problem ? problem : new IOException(e.getCause());
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable file : opened) {
            file.close();
        }
    }
}
