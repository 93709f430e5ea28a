/** The Linux system calls that Java's own library does not reach. */
@Export
@Version("1.1.0")
@NullMarked
package org.undercroft.api.posix;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
