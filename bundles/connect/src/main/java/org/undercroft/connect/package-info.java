/** The connect service, which adds the peers in {@code peers.in} to a TrIPE server and looks after them. */
@NullMarked
package org.undercroft.connect;

import org.jspecify.annotations.NullMarked;
