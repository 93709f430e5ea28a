/** What the forwarder needs of Linux and the JDK does not offer. */
@NullMarked
package org.undercroft.fw.os;

import org.jspecify.annotations.NullMarked;
