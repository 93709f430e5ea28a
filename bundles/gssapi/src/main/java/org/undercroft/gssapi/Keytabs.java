package org.undercroft.gssapi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Says what is wrong with a keytab, since the JDK takes one that it cannot read for an empty one. */
final class Keytabs {
    private static final int FORMAT = 5;

    private Keytabs() {}

    static void check(Path keytab) throws IOException {
        if (Files.exists(keytab) && !Files.isRegularFile(keytab)) {
            throw new IOException(keytab + ": not a plain file");
        }
        try (InputStream in = Files.newInputStream(keytab)) {
            if (in.read() != FORMAT) {
                throw new IOException(keytab + ": not a keytab");
            }
        }
    }
}
