/** Signature schemes. */
@NullMarked
package org.undercroft.pubkey.sign;

import org.jspecify.annotations.NullMarked;
