/** Event loops, listeners and relays. */
@NullMarked
package org.undercroft.net;

import org.jspecify.annotations.NullMarked;
