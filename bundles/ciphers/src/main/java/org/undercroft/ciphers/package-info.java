/** Hashes, MACs, ciphers and AEAD schemes. */
@NullMarked
package org.undercroft.ciphers;

import org.jspecify.annotations.NullMarked;
