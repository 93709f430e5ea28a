/** Puts a configuration's rules, routes and methods together, to decide what becomes of a client and its requests. */
@NullMarked
package org.undercroft.socks.policy;

import org.jspecify.annotations.NullMarked;
