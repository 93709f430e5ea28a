/** Pass and block rules, and what they decide. */
@NullMarked
package org.undercroft.socks.rules;

import org.jspecify.annotations.NullMarked;
