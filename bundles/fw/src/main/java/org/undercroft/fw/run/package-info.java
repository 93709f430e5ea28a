/** Forwards in force: their listeners, what becomes of each client, and the log. */
@NullMarked
package org.undercroft.fw.run;

import org.jspecify.annotations.NullMarked;
