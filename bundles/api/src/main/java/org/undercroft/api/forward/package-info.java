/** The kinds of source and target that the port forwarder joins. A plugin adds one as an {@link EndpointKind} service. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.forward;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
