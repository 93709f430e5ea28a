/** Public-key algorithms. Each validates what it reads from a key or from outside. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.pubkey;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
