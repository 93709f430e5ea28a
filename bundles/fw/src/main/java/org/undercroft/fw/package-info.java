/** The port forwarder. */
@NullMarked
package org.undercroft.fw;

import org.jspecify.annotations.NullMarked;
