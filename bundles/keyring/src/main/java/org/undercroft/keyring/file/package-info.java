/** Locking, reading and atomically replacing a file. */
@NullMarked
package org.undercroft.keyring.file;

import org.jspecify.annotations.NullMarked;
