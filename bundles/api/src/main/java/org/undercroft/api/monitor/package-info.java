/** The sources from which conntrack learns that the network has changed. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.monitor;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
