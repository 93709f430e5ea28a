package org.undercroft.api.tripe;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that takes the jobs which admin clients submit with {@code SVCSUBMIT}, for as long as it is registered. */
@ConsumerType
public interface AdminService {
    String name();

    /** Such as {@code 1.2.0}. Of two providers of one name, the later version wins. */
    String version();

    /**
     * Does one job on a thread of its own, which is interrupted if the job is cancelled. Returning means {@code OK}.
     *
     * @param words the command and its arguments
     * @param info takes the tokens of each {@code INFO} line
     * @throws AdminFailure to answer {@code FAIL}
     */
    void run(List<String> words, Consumer<List<String>> info) throws IOException, InterruptedException;

    /** A server has started, or was running already. This and those below run on its thread, and must not block. */
    default void attached(AdminServer server) {}

    /** The server has broadcast a {@code NOTE} with these tokens. */
    default void noted(List<String> tokens) {}

    /** The server has stopped, or the service has been withdrawn. */
    default void detached() {}

    /** The server's bundle is being replaced. Its peers stay, and {@link #resumed} follows if a successor starts. */
    default void suspended() {
        detached();
    }

    /** A server has taken over from one that was suspended, which this service may or may not have seen. */
    default void resumed(AdminServer server) {
        attached(server);
    }
}
