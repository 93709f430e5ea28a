/** The components of keys, and the numbers in them. */
@NullMarked
package org.undercroft.pubkey.material;

import org.jspecify.annotations.NullMarked;
