/** Code from outside the installation: whether to trust it, and keeping the framework in step with {@code deploy/}. */
@NullMarked
package org.undercroft.launcher.deploy;

import org.jspecify.annotations.NullMarked;
