/** The command {@code fw}, which is a forwarder by itself. */
@NullMarked
package org.undercroft.fw.tool;

import org.jspecify.annotations.NullMarked;
