/** The SOCKS authentication methods that rest on the host's own facilities. */
@NullMarked
package org.undercroft.auth;

import org.jspecify.annotations.NullMarked;
