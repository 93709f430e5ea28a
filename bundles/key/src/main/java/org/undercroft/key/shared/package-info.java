/** What the subcommands have in common. */
@NullMarked
package org.undercroft.key.shared;

import org.jspecify.annotations.NullMarked;
