/** Event loops: threads that wait on descriptors and timers. */
@NullMarked
package org.undercroft.net.loop;

import org.jspecify.annotations.NullMarked;
