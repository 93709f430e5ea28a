/** Block ciphers. */
@NullMarked
package org.undercroft.ciphers.block;

import org.jspecify.annotations.NullMarked;
