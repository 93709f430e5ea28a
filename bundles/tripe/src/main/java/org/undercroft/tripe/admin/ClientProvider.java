package org.undercroft.tripe.admin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.api.tripe.AdminFailure;

/** An admin client that provides services. */
final class ClientProvider implements Provider {
    private final Client client;
    private final Map<String, Request> jobs = new HashMap<>();

    /** Of the latest job. It survives an upgrade, so that a late answer cannot be taken for a new job's. */
    long serial;

    ClientProvider(Client client) {
        this.client = client;
    }

    @Override
    public int jobCount() {
        return jobs.size();
    }

    @Override
    public void start(Request request, String service, List<String> words) {
        String id = "J" + ++serial;
        jobs.put(id, request);
        request.defer(() -> {
            jobs.remove(id);
            client.send("SVCCANCEL", id);
        });
        client.send("SVCJOB", id, service, words);
    }

    @Override
    public void displaced(String service, String version) {
        client.send("SVCCLAIM", service, version);
    }

    @Override
    public void abandon() {
        jobs.values().forEach(job -> job.fail(Provider.vanished()));
        jobs.clear();
    }

    Request job(String id) {
        Request job = jobs.get(id);
        if (job == null) {
            throw new AdminFailure("there is no job '" + id + "'", "unknown-jobid", id);
        }
        return job;
    }

    /** Forgets a job, which the caller must end. */
    Request take(String id) {
        Request job = job(id);
        jobs.remove(id);
        return job;
    }
}
