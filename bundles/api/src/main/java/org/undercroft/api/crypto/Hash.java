package org.undercroft.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;

/** A hash function. */
@ConsumerType
public interface Hash extends Algorithm {
    /** Of the result, in bytes. */
    int size();

    /** The input block, in bytes, as HMAC needs it. */
    int blockSize();

    Digest start();

    /** The hash of {@code parts}, joined. */
    default byte[] of(byte[]... parts) {
        Digest digest = start();
        for (byte[] part : parts) {
            digest.update(part);
        }
        return digest.finish();
    }
}
