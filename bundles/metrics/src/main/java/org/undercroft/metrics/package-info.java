/** Prometheus metrics and a health check, over HTTP. */
@NullMarked
package org.undercroft.metrics;

import org.jspecify.annotations.NullMarked;
