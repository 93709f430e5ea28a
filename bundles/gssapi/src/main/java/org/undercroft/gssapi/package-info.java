/** The GSS-API method of SOCKS 5 (RFC 1961), on the JDK's Kerberos. */
@NullMarked
package org.undercroft.gssapi;

import org.jspecify.annotations.NullMarked;
