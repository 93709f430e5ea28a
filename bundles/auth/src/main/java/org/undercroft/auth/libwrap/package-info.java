/** Access control by the host's TCP wrappers. */
@NullMarked
package org.undercroft.auth.libwrap;

import org.jspecify.annotations.NullMarked;
