/** Man pages and bash completion, for {@code scripts/package}. No feature has this bundle. */
@NullMarked
package org.undercroft.manual;

import org.jspecify.annotations.NullMarked;
