/** PEM and chunk framing for catcrypt and catsign. */
@NullMarked
package org.undercroft.envelope;

import org.jspecify.annotations.NullMarked;
