/** Ways out for log lines. */
@NullMarked
package org.undercroft.support.log;

import org.jspecify.annotations.NullMarked;
