/** The server as a state machine: it is handed datagrams, packets and time, and owns no socket or thread. */
@NullMarked
package org.undercroft.tripe.server;

import org.jspecify.annotations.NullMarked;
