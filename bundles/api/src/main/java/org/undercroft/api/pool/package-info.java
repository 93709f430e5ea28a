/** Resource pools: memory and open files that are released together. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.pool;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
