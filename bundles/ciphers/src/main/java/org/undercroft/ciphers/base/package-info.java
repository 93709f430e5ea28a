/** What the families of algorithms share. */
@NullMarked
package org.undercroft.ciphers.base;

import org.jspecify.annotations.NullMarked;
