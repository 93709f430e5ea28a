package org.undercroft.keyring.format;

/** Stored data breaks the format. The message never quotes it, because it may be secret. */
public final class MalformedException extends Exception {
    public MalformedException(String fault) {
        super(fault, null, false, false);
    }
}
