/** How bundles report their figures and their health. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.status;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
