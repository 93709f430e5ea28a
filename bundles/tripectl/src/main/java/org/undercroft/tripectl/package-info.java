/** The client for a TrIPE admin socket. It is a bundle of its own so that it starts without the server's needs. */
@NullMarked
package org.undercroft.tripectl;

import org.jspecify.annotations.NullMarked;
