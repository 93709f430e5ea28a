/** Authenticated encryption. */
@NullMarked
package org.undercroft.ciphers.aead;

import org.jspecify.annotations.NullMarked;
