/** Hash functions. */
@NullMarked
package org.undercroft.ciphers.hash;

import org.jspecify.annotations.NullMarked;
