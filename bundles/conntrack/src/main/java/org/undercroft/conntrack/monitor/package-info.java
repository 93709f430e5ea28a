/** The monitors that need no daemon. */
@NullMarked
package org.undercroft.conntrack.monitor;

import org.jspecify.annotations.NullMarked;
