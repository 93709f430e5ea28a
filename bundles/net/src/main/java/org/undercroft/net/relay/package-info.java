/** Carrying bytes between two channels. Nothing here refers to the bundle that asked, but for its filters. */
@NullMarked
package org.undercroft.net.relay;

import org.jspecify.annotations.NullMarked;
