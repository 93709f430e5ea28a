/** The admin protocol, in tokens. Sockets, the console and the shell's commands are all clients of it. */
@NullMarked
package org.undercroft.tripe.admin;

import org.jspecify.annotations.NullMarked;
