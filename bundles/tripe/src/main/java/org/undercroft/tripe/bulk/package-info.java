/** Symmetric protection: the four bulk transforms, and the keysets that use them. */
@NullMarked
package org.undercroft.tripe.bulk;

import org.jspecify.annotations.NullMarked;
