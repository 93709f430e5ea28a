/** Sessions, and the connections in them that callers negotiate over before they are relayed. */
@NullMarked
package org.undercroft.net.session;

import org.jspecify.annotations.NullMarked;
