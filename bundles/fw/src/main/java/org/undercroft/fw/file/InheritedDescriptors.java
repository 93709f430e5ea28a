package org.undercroft.fw.file;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.undercroft.api.CroftException;
import org.undercroft.fw.os.Fds;

/** The descriptors that the process was started with, and how many endpoints still need each. Thread-safe. */
public final class InheritedDescriptors {
    private static final int STANDARD_ERROR = 2;
    private static final int FILE_TYPE = 0170000;
    private static final int PIPE = 0010000;
    private static final int TERMINAL_OR_DEVICE = 0020000;

    private final Map<Integer, Integer> users = new HashMap<>();

    /** Lets go of standard input and output, unless an endpoint needs them. */
    public synchronized void silenceUnclaimed(int... descriptors) throws IOException {
        for (int descriptor : descriptors) {
            if (users.getOrDefault(descriptor, 0) == 0) {
                Fds.silence(descriptor);
            }
        }
    }

    synchronized void claim(int descriptor, int access) {
        if (!Fds.isInherited(descriptor, access)) {
            throw new CroftException("descriptor %d is not open for %s"
                    .formatted(descriptor, access == Fds.O_RDONLY ? "reading" : "writing"));
        }
        users.merge(descriptor, 1, Integer::sum);
    }

    /** Ends a claim. Once the last has ended, closing the copies shows as the end of the file to whoever is reading. */
    synchronized void release(int descriptor) throws IOException {
        users.merge(descriptor, -1, Integer::sum);
        if (descriptor != STANDARD_ERROR) {
            silenceUnclaimed(descriptor);
        }
    }

    /**
     * A copy for the network, which will make it non-blocking. Pipes and terminals are opened afresh, so that this does
     * not affect the other processes that share them. Files must share their position, and sockets cannot be reopened.
     */
    static int copy(int descriptor, int access) throws IOException {
        try {
            int type = (Integer) Files.getAttribute(Fds.path(descriptor), "unix:mode") & FILE_TYPE;
            if (type == PIPE || type == TERMINAL_OR_DEVICE) {
                return Fds.open(Fds.path(descriptor), access | Fds.O_NONBLOCK, 0);
            }
        } catch (IOException _) {
            // It belongs to another user, so it has to be shared after all.
        }
        return Fds.duplicate(descriptor);
    }
}
