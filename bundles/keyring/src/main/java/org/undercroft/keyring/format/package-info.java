/** The text and binary forms of keys, as docs/keyring-format.md specifies them. */
@NullMarked
package org.undercroft.keyring.format;

import org.jspecify.annotations.NullMarked;
