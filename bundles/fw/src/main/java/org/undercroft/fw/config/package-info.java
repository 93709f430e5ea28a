/** The forwarder's configuration language. */
@NullMarked
package org.undercroft.fw.config;

import org.jspecify.annotations.NullMarked;
