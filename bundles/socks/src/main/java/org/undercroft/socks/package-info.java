/** The SOCKS server. */
@NullMarked
package org.undercroft.socks;

import org.jspecify.annotations.NullMarked;
