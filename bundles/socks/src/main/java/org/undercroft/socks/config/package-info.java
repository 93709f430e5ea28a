/** Dante's configuration language. */
@NullMarked
package org.undercroft.socks.config;

import org.jspecify.annotations.NullMarked;
