/** Devices that exchange IP packets between a VPN peer and this host. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.tunnel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
