package org.undercroft.envelope.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import org.undercroft.support.Problems;

/** Makes errors speak of a file as the user did, rather than of a temporary or resolved name, or of none. */
final class Failures {
    private Failures() {}

    static IOException named(String name, IOException problem) {
        if (problem instanceof ClosedByInterruptException || problem instanceof InterruptedIOException) {
            return problem;
        }
        String words = Problems.describe(problem);
        if (problem instanceof FileSystemException located) {
            words = words.substring((located.getFile() + ": ").length());
        }
        return new IOException(name + ": " + words, problem);
    }
}
