/** How a SOCKS server learns who its clients are, and what it asks of the host's accounts. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.auth;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
