/** Stream ciphers, and the generators that stretch a seed into a stream. */
@NullMarked
package org.undercroft.ciphers.stream;

import org.jspecify.annotations.NullMarked;
