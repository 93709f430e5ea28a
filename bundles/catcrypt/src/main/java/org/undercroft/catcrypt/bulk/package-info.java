/** The bulk transforms, which turn pieces of plaintext into authenticated packets. */
@NullMarked
package org.undercroft.catcrypt.bulk;

import org.jspecify.annotations.NullMarked;
