/** Key encapsulation mechanisms. */
@NullMarked
package org.undercroft.pubkey.kem;

import org.jspecify.annotations.NullMarked;
