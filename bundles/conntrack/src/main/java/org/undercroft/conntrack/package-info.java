/** The conntrack service, which keeps one peer of each group connected, according to the host's address. */
@NullMarked
package org.undercroft.conntrack;

import org.jspecify.annotations.NullMarked;
