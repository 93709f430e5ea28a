/** Authenticated tokens that expire. */
@NullMarked
package org.undercroft.cookie;

import org.jspecify.annotations.NullMarked;
