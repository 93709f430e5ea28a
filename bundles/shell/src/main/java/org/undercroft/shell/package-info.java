/** Gogo scripts and sessions. */
@NullMarked
package org.undercroft.shell;

import org.jspecify.annotations.NullMarked;
