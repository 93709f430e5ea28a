/** The node that a bundle is running in. */
@Export
@Version("1.1.0")
@NullMarked
package org.undercroft.api.node;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
