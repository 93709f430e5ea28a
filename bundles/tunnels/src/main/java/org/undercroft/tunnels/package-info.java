/** The tunnel drivers {@code linux}, {@code slip} and {@code null}. */
@NullMarked
package org.undercroft.tunnels;

import org.jspecify.annotations.NullMarked;
