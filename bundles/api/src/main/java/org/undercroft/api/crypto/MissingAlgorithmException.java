package org.undercroft.api.crypto;

import org.undercroft.api.CroftException;

/** No running bundle provides an algorithm. */
public final class MissingAlgorithmException extends CroftException {
    public MissingAlgorithmException(String message) {
        super(message);
    }
}
