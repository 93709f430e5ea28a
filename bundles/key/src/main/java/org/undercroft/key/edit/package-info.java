/** The subcommands that change the keys in a keyring. */
@NullMarked
package org.undercroft.key.edit;

import org.jspecify.annotations.NullMarked;
