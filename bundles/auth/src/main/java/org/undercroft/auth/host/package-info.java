/** The C library's users, groups and credentials. */
@NullMarked
package org.undercroft.auth.host;

import org.jspecify.annotations.NullMarked;
