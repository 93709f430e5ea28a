/** Keys in the files of OpenSSL and OpenSSH. */
@NullMarked
package org.undercroft.pubkey.interchange;

import org.jspecify.annotations.NullMarked;
