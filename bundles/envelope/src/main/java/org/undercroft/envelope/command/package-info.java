/** The options, status lines and subcommands that catcrypt and catsign have in common. */
@NullMarked
package org.undercroft.envelope.command;

import org.jspecify.annotations.NullMarked;
