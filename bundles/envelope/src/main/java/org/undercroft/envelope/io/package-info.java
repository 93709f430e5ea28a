/** Streams of any length in constant memory, and output files that appear whole or not at all. */
@NullMarked
package org.undercroft.envelope.io;

import org.jspecify.annotations.NullMarked;
