package org.undercroft.tripe.admin;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** A bundle's {@link AdminService}. Each job has a thread of its own, so a slow one holds nobody up. */
final class BundleProvider implements Provider {
    private static final Logger LOG = LoggerFactory.getLogger(BundleProvider.class);
    /** How far a job's output may run ahead of the server's thread. */
    private static final int LINES_IN_FLIGHT = 64;

    final String name;
    final String version;

    private final AdminService service;
    private final Host host;
    private final Map<Request, Thread> jobs = new HashMap<>();

    BundleProvider(AdminService service, Host host) {
        this.service = service;
        this.host = host;
        name = service.name();
        version = service.version();
    }

    @Override
    public int jobCount() {
        return jobs.size();
    }

    @Override
    public void start(Request request, String name, List<String> words) {
        Thread worker = Thread.ofVirtual().name("tripe-service-" + name).start(() -> {
            Runnable ending = work(request, words);
            host.post(() -> {
                jobs.remove(request);
                ending.run();
            });
        });
        jobs.put(request, worker);
        request.defer(worker::interrupt);
    }

    @Override
    public void abandon() {
        jobs.forEach((request, worker) -> {
            request.fail(Provider.vanished());
            worker.interrupt();
        });
    }

    private Runnable work(Request request, List<String> words) {
        Semaphore room = new Semaphore(LINES_IN_FLIGHT);
        try {
            service.run(words, tokens -> relay(request, List.copyOf(tokens), room));
            return request::ok;
        } catch (AdminFailure failure) {
            return () -> request.fail(failure);
        } catch (InterruptedException _) {
            return () -> request.fail(Provider.vanished());
        } catch (IOException | RuntimeException e) {
            LOG.warn("the service {} failed: {}", name, Printable.of(Problems.describe(e)));
            return () -> request.fail(new AdminFailure(Problems.describe(e), "provider-failed"));
        }
    }

    private void relay(Request request, List<String> tokens, Semaphore room) {
        try {
            room.acquire();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return;
        }
        host.post(() -> {
            room.release();
            request.info(tokens);
        });
    }
}
