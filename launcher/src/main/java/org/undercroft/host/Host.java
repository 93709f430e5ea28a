package org.undercroft.host;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The service through which a node's shell controls the node. */
public interface Host {
    /** The {@code etc} folder of the node. */
    Path configuration();

    List<FeatureState> features();

    /** Starts features, and those they need, now and whenever the node starts. */
    void install(List<String> features) throws IOException;

    /** Fails, changing nothing, if a feature that stays needs one of these. */
    void uninstall(List<String> features) throws IOException;

    /** The feature that has this command, installed or not. */
    Optional<FeatureState> featureWith(String command);

    /** Asks the node to stop. Fails if it was not started by {@code croft serve}. */
    void shutdown() throws IOException;

    Logging logging();

    Bundles bundles();

    Condition condition();

    /**
     * How the node is now.
     *
     * @param served whether {@code croft serve} started it, and not one session for itself
     * @param problems what needs an operator, such as a jar that is refused
     */
    record Condition(
            String version, Path home, Instant started, boolean served, boolean draining, List<String> problems) {}

    /** A feature, as users see it. */
    record FeatureState(String name, boolean installed, List<String> needs, String about) {}
}
