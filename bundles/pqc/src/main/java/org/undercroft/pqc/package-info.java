/** Post-quantum key encapsulation and signatures. */
@NullMarked
package org.undercroft.pqc;

import org.jspecify.annotations.NullMarked;
