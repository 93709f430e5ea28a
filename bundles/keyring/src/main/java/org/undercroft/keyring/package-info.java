/** Catacomb keyrings, key locking and dates. */
@NullMarked
package org.undercroft.keyring;

import org.jspecify.annotations.NullMarked;
