/** Linux system calls. */
@NullMarked
package org.undercroft.posix;

import org.jspecify.annotations.NullMarked;
