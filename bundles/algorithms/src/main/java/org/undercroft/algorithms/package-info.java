/** Finds algorithms by name, and composes them. */
@NullMarked
package org.undercroft.algorithms;

import org.jspecify.annotations.NullMarked;
