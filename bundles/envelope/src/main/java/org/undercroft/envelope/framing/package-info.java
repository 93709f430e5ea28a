/** Chunks and PEM armour, as docs/file-formats.md specifies them. */
@NullMarked
package org.undercroft.envelope.framing;

import org.jspecify.annotations.NullMarked;
