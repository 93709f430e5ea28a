/** Microbenchmarks, run by the scripts in the benchmarks folder. */
@NullMarked
package org.undercroft.benchmarks;

import org.jspecify.annotations.NullMarked;
