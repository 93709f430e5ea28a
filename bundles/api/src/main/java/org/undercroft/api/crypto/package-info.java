/** Symmetric algorithms, and the registry of algorithms of every kind. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.crypto;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
