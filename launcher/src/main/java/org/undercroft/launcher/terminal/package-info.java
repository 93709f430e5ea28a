/** This process's own streams, signals and terminal. */
@NullMarked
package org.undercroft.launcher.terminal;

import org.jspecify.annotations.NullMarked;
