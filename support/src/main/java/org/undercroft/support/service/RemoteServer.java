package org.undercroft.support.service;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.support.Problems;

/** A server in another process. Each call has a connection of its own, so that a slow one holds up no other. */
final class RemoteServer implements AdminServer {
    private final Path socket;
    private final Consumer<String> trace;
    private final Map<String, Thread> jobs = new ConcurrentHashMap<>();

    RemoteServer(Path socket, Consumer<String> trace) {
        this.socket = socket;
        this.trace = trace;
    }

    @Override
    public Path socket() {
        return socket;
    }

    @Override
    public List<List<String>> call(List<String> words) throws IOException, InterruptedException {
        try (AdminConnection connection = new AdminConnection(socket, trace)) {
            return connection.call(words);
        } catch (IOException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            throw e;
        }
    }

    /** Provides {@code service} until it is told to quit, a later version takes over, or the server stops. */
    void provide(AdminService service, Runnable whenClaimed) throws IOException {
        try (AdminConnection connection = new AdminConnection(socket, trace)) {
            claim(connection, service);
            service.attached(this);
            whenClaimed.run();
            boolean serving = true;
            while (serving) {
                serving = dispatch(connection, service, connection.receive());
            }
        } catch (EOFException _) {
            // A service ends with its server.
        } finally {
            jobs.values().forEach(Thread::interrupt);
        }
    }

    private static void claim(AdminConnection connection, AdminService service) throws IOException {
        connection.call(List.of("WATCH", "+n"));
        try {
            connection.call(List.of("SVCCLAIM", service.name(), service.version()));
        } catch (AdminFailure e) {
            throw new IOException(
                    "the server refused the service (%s); is another %s running?"
                            .formatted(e.getMessage(), service.name()),
                    e);
        }
    }

    private boolean dispatch(AdminConnection connection, AdminService service, List<String> line) throws IOException {
        switch (line.getFirst()) {
            case "NOTE" -> service.noted(line.subList(1, line.size()));
            case "SVCCANCEL" -> Optional.ofNullable(jobs.get(line.getLast())).ifPresent(Thread::interrupt);
            case "SVCCLAIM" -> {
                return false;
            }
            case "SVCJOB" -> {
                String id = line.get(1);
                List<String> words = line.subList(3, line.size());
                if (words.getFirst().equalsIgnoreCase("quit")) {
                    connection.call(List.of("SVCOK", id));
                    return false;
                }
                Thread job = Thread.ofVirtual().unstarted(() -> work(connection, service, id, words));
                jobs.put(id, job);
                job.start();
            }
            default -> {}
        }
        return true;
    }

    private void work(AdminConnection connection, AdminService service, String id, List<String> words) {
        try {
            service.run(words, tokens -> answer(connection, "SVCINFO", id, tokens));
            answer(connection, "SVCOK", id, List.of());
        } catch (AdminFailure failure) {
            answer(connection, "SVCFAIL", id, failure.tokens());
        } catch (IOException | InterruptedException | RuntimeException e) {
            answer(connection, "SVCFAIL", id, List.of("provider-failed", Problems.describe(e)));
        } finally {
            jobs.remove(id);
        }
    }

    private static void answer(AdminConnection connection, String verb, String id, List<String> tokens) {
        // Interrupting a write would close the connection for every job, so a thread that nobody knows does it.
        CompletableFuture.runAsync(
                        () -> {
                            try {
                                connection.send(Stream.concat(Stream.of(verb, id), tokens.stream())
                                        .toList());
                            } catch (IOException _) {
                                // The connection's reader will find that the server has gone.
                            }
                        },
                        Thread::startVirtualThread)
                .join();
    }
}
