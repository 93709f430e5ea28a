/** What the bundles that authenticate SOCKS clients have in common. */
@NullMarked
package org.undercroft.support.auth;

import org.jspecify.annotations.NullMarked;
