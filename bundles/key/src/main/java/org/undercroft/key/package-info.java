/** The key tool. */
@NullMarked
package org.undercroft.key;

import org.jspecify.annotations.NullMarked;
