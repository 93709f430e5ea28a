/** SOCKS 5 (RFC 1928), with no I/O. */
@NullMarked
package org.undercroft.socks.protocol;

import org.jspecify.annotations.NullMarked;
