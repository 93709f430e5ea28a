/**
 * Small child JVMs, in which PAM and libwrap are called. Both assume that they own their process: they change its user,
 * wait for any of its children and keep static state, and a faulty module may crash it or never return.
 */
@NullMarked
package org.undercroft.auth.worker;

import org.jspecify.annotations.NullMarked;
