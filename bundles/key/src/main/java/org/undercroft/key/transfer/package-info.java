/** The subcommands that copy keys between files: extract, merge and export. */
@NullMarked
package org.undercroft.key.transfer;

import org.jspecify.annotations.NullMarked;
