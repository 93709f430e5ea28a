/** A node's forwarder, and the commands that steer it. */
@NullMarked
package org.undercroft.fw.node;

import org.jspecify.annotations.NullMarked;
