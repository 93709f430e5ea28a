/** AES-GCM from Amazon Corretto Crypto Provider, wherever its native library loads. */
@NullMarked
package org.undercroft.accp;

import org.jspecify.annotations.NullMarked;
