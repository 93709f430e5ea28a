/** File encryption. */
@NullMarked
package org.undercroft.catcrypt;

import org.jspecify.annotations.NullMarked;
