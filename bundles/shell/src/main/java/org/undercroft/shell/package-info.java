/**
 * Gogo scripts and sessions. Gogo parses the text and runs its own commands; the evaluation is ours, because Gogo's
 * loses exit statuses, turns words into numbers, and reads the values of variables as syntax.
 */
@NullMarked
package org.undercroft.shell;

import org.jspecify.annotations.NullMarked;
