/** TCP, UDP and Unix sockets as sources and targets. */
@NullMarked
package org.undercroft.fw.socket;

import org.jspecify.annotations.NullMarked;
