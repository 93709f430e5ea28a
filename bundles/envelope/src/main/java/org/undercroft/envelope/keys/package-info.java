/** Finds the key that a command means, and the algorithms that the key names. */
@NullMarked
package org.undercroft.envelope.keys;

import org.jspecify.annotations.NullMarked;
