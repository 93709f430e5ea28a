/** Helpers that bnd copies into each bundle that uses them. They hold no state, and are no contract. */
@NullMarked
package org.undercroft.support;

import org.jspecify.annotations.NullMarked;
