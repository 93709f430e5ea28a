/** Reads and writes signatures in each of their layouts. Nothing here needs a key. */
@NullMarked
package org.undercroft.catsign.format;

import org.jspecify.annotations.NullMarked;
