/** Parses command lines, prints help and runs commands. */
@NullMarked
package org.undercroft.commands;

import org.jspecify.annotations.NullMarked;
