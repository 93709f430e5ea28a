/** Listeners and relays, and the gateways built on them. */
@Export
@Version("1.1.0")
@NullMarked
package org.undercroft.api.net;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
