/** Commands, written once and run alike from a Unix shell and from Gogo. */
@Export
@Version("1.0.0")
@NullMarked
package org.undercroft.api.command;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
