/** Commands with which scripts find and edit files. */
@NullMarked
package org.undercroft.files;

import org.jspecify.annotations.NullMarked;
