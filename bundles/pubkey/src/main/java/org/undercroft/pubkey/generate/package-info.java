/** Key generators. What each draws from its random source is a stored format: a seed gives the same key for good. */
@NullMarked
package org.undercroft.pubkey.generate;

import org.jspecify.annotations.NullMarked;
