/** A file of SOCKS users and their passwords' hashes, in the format of Apache's {@code htpasswd}. */
@NullMarked
package org.undercroft.htpasswd;

import org.jspecify.annotations.NullMarked;
