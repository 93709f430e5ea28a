/** Extensions to the TrIPE server's admin protocol. */
@Export
@Version("1.1.0")
@NullMarked
package org.undercroft.api.tripe;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
