/** Keys, and the Catacomb keyring files that hold them. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.key;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
