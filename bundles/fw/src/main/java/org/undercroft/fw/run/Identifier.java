package org.undercroft.fw.run;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.undercroft.api.net.Network;
import org.undercroft.support.Addresses;

/**
 * Logs who a client is, by reverse DNS and ident. It has threads of its own, so that a slow answer holds up neither the
 * client's data nor the lookup of a target. Under a flood it leaves clients out.
 */
final class Identifier {
    private static final int THREADS = 16;
    private static final int MOST_WAITING = 256;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Network network;
    private final Log log;
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            1,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            Thread.ofPlatform().name("fw-identify").daemon().factory(),
            new ThreadPoolExecutor.DiscardPolicy());

    Identifier(Network network, Log log) {
        this.network = network;
        this.log = log;
        threads.allowCoreThreadTimeOut(true);
    }

    void identify(String source, InetSocketAddress local, InetSocketAddress remote) {
        threads.execute(() -> {
            // Ident comes first, because it can answer only while the connection lasts.
            Optional<String> user = network.names().userOf(local, remote, PATIENCE);
            Optional<String> host = network.names().nameOf(remote.getAddress());
            if (user.isPresent() || host.isPresent()) {
                log.info(source + ": " + Addresses.show(remote) + " is "
                        + user.map(name -> name + "@").orElse("")
                        + host.orElse(remote.getAddress().getHostAddress()));
            }
        });
    }

    /** Gives the lookups under way {@code grace} to finish, and abandons the rest. */
    void stop(Duration grace) {
        threads.shutdown();
        try {
            boolean _ = threads.awaitTermination(grace.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        threads.shutdownNow();
    }
}
