/** The subcommands that describe keys and algorithms. */
@NullMarked
package org.undercroft.key.view;

import org.jspecify.annotations.NullMarked;
