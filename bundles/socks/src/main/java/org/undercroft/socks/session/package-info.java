/** One client's session, from its arrival to a relay. Each is confined to its connection's thread. */
@NullMarked
package org.undercroft.socks.session;

import org.jspecify.annotations.NullMarked;
