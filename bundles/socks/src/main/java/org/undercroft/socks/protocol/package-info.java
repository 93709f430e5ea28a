/** SOCKS 4, 4a and 5 (RFCs 1928 and 1929), and the client's side of upstream proxies, with no I/O. */
@NullMarked
package org.undercroft.socks.protocol;

import org.jspecify.annotations.NullMarked;
