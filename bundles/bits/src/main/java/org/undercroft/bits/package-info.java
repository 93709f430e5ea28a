/** Word operations as commands. */
@NullMarked
package org.undercroft.bits;

import org.jspecify.annotations.NullMarked;
