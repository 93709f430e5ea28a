/** Long-term keys: finding them in keyrings, and the algorithms that they choose. */
@NullMarked
package org.undercroft.tripe.keys;

import org.jspecify.annotations.NullMarked;
