/** Listening sockets, which begin sessions and can pass from one owner to the next. */
@NullMarked
package org.undercroft.net.listen;

import org.jspecify.annotations.NullMarked;
