/** File signatures. */
@NullMarked
package org.undercroft.catsign;

import org.jspecify.annotations.NullMarked;
