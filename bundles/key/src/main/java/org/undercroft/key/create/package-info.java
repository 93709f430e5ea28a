/** The subcommands that make a key: add, new and import. */
@NullMarked
package org.undercroft.key.create;

import org.jspecify.annotations.NullMarked;
