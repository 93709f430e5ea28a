/** Programs as sources and targets. */
@NullMarked
package org.undercroft.fw.exec;

import org.jspecify.annotations.NullMarked;
