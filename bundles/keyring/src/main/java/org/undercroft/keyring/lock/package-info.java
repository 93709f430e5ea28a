/** Encrypting key components under a passphrase. */
@NullMarked
package org.undercroft.keyring.lock;

import org.jspecify.annotations.NullMarked;
