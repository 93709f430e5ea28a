/** Dates as people type them. */
@NullMarked
package org.undercroft.keyring.date;

import org.jspecify.annotations.NullMarked;
