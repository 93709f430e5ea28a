/** The command line of {@code croft}. */
@NullMarked
package org.undercroft.launcher;

import org.jspecify.annotations.NullMarked;
