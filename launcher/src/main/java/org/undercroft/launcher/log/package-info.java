/** The process's log, behind SLF4J. It lives outside the framework so that it has the first line and the last. */
@NullMarked
package org.undercroft.launcher.log;

import org.jspecify.annotations.NullMarked;
