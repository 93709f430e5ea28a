/** Modes that make a block cipher, from any bundle, encrypt messages of any length without padding. */
@NullMarked
package org.undercroft.ciphers.mode;

import org.jspecify.annotations.NullMarked;
