package org.undercroft.tripe.admin;

import java.util.List;
import org.undercroft.api.tripe.AdminFailure;

/** Whoever does a service's jobs. */
interface Provider {
    /** The most unfinished jobs that one provider is given. */
    int MAX_JOBS = 1024;

    int jobCount();

    /** Starts a job, and defers {@code request} until it ends. */
    void start(Request request, String service, List<String> words);

    /** A later version has taken the service over. */
    default void displaced(String service, String version) {}

    /** Fails every unfinished job. */
    void abandon();

    static AdminFailure vanished() {
        return new AdminFailure("the service's provider stopped before it had answered", "provider-failed");
    }
}
