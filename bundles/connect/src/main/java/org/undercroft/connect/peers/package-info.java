/** The file {@code peers.in}. Nothing here uses the network. */
@NullMarked
package org.undercroft.connect.peers;

import org.jspecify.annotations.NullMarked;
