/** The TrIPE VPN server. */
@NullMarked
package org.undercroft.tripe;

import org.jspecify.annotations.NullMarked;
