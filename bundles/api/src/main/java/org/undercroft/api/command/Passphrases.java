package org.undercroft.api.command;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/** A source of passphrases. The caller wipes what it is given. */
@ConsumerType
public interface Passphrases {
    /** The passphrase that unlocks {@code what}, which reads like "key 'alice'". */
    char[] existing(String what) throws IOException;

    /** A passphrase to lock {@code what} with. It is never empty, and a terminal asks for it twice. */
    char[] fresh(String what) throws IOException;
}
