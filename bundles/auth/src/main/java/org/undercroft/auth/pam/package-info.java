/** Authentication by the host's pluggable modules. */
@NullMarked
package org.undercroft.auth.pam;

import org.jspecify.annotations.NullMarked;
