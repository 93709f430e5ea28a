/** Reading what bundles report of themselves. */
@NullMarked
package org.undercroft.support.status;

import org.jspecify.annotations.NullMarked;
