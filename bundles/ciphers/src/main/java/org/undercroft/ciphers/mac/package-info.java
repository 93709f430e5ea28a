/** Message authentication codes. */
@NullMarked
package org.undercroft.ciphers.mac;

import org.jspecify.annotations.NullMarked;
