/** Words of a fixed width: their bytes, rotations and shifts. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.bits;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
