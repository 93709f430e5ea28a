/** Key generators, groups, key encapsulation and signatures. */
@NullMarked
package org.undercroft.pubkey;

import org.jspecify.annotations.NullMarked;
