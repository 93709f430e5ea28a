/** The ordinary commands that come with the shell. */
@NullMarked
package org.undercroft.shell.command;

import org.jspecify.annotations.NullMarked;
