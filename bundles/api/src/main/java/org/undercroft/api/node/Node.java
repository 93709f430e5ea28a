package org.undercroft.api.node;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A service that exists in a node, and not when one tool runs alone. A component that serves a file under
 * {@code etc/} references it, and so stays idle during {@code croft fw} and the like.
 */
@ProviderType
public interface Node {
    /** The node's {@code etc} folder, which need not exist. */
    Path configuration();
}
