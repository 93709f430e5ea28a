package org.undercroft.envelope.io;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Names for temporary files, which nobody can guess. */
final class TemporaryFiles {
    private static final SecureRandom RANDOM = new SecureRandom();

    private TemporaryFiles() {}

    static Path nameIn(Path folder) {
        return folder.resolve(".croft-" + HexFormat.of().toHexDigits(RANDOM.nextLong()) + ".part");
    }
}
