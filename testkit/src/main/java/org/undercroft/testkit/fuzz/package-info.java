/** Fuzz targets, which also serve as regression tests. */
@NullMarked
package org.undercroft.testkit.fuzz;

import org.jspecify.annotations.NullMarked;
