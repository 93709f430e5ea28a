/** Where {@code logoutput} and {@code errorlog} lead. */
@NullMarked
package org.undercroft.socks.log;

import org.jspecify.annotations.NullMarked;
