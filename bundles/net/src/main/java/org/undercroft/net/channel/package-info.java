/** Sockets, pipes and files, as things that a loop can read and write without blocking. */
@NullMarked
package org.undercroft.net.channel;

import org.jspecify.annotations.NullMarked;
