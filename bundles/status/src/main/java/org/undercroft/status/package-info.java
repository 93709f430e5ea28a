/** The command {@code status}, and the node's own figures. */
@NullMarked
package org.undercroft.status;

import org.jspecify.annotations.NullMarked;
