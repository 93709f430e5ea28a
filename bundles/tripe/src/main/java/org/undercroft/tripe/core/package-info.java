/** What every part of the protocol shares: message types, virtual time, events and limits. */
@NullMarked
package org.undercroft.tripe.core;

import org.jspecify.annotations.NullMarked;
