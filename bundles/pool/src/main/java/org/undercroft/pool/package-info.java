/**
 * Resource pools. A {@code ResourcePool} holds the resources, and leaves memory to {@code Blocks}, which cut up the
 * chunks of a {@code Source}. Those are made at the first allocation, so a pool of files alone is nearly free.
 */
@NullMarked
package org.undercroft.pool;

import org.jspecify.annotations.NullMarked;
