/** The groups that discrete-logarithm schemes work in. */
@NullMarked
package org.undercroft.pubkey.group;

import org.jspecify.annotations.NullMarked;
