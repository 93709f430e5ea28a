/** Felix, and the bundles that it is given from features and from {@code deploy/}. */
@NullMarked
package org.undercroft.launcher.framework;

import org.jspecify.annotations.NullMarked;
