/** Network monitors that listen on the system bus. Only {@code Bus} touches dbus-java. */
@NullMarked
package org.undercroft.dbus;

import org.jspecify.annotations.NullMarked;
