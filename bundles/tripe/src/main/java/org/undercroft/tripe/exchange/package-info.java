/** The key exchange, and the knock that can start one from an unknown address. It owns no socket, thread or clock. */
@NullMarked
package org.undercroft.tripe.exchange;

import org.jspecify.annotations.NullMarked;
