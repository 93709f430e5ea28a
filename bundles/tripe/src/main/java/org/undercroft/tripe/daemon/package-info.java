/** The thin I/O around the server: one thread for the protocol, and two for each admin client. */
@NullMarked
package org.undercroft.tripe.daemon;

import org.jspecify.annotations.NullMarked;
