package org.undercroft.dbus;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A program on the bus, while it lasts. Values are plain: numbers, strings, booleans, lists and maps. */
interface Daemon {
    /** A signal that the daemon sent. */
    record Signal(String face, String member, List<Object> arguments) {
        boolean is(String wantedFace, String wantedMember, int leastArguments) {
            return face.equals(wantedFace) && member.equals(wantedMember) && arguments.size() >= leastArguments;
        }
    }

    /** Calls a method whose arguments are strings. Empty if the daemon answers with an error. */
    Optional<List<Object>> call(String path, String face, String method, String... arguments) throws IOException;

    /**
     * Waits for its next signal.
     *
     * @throws IOException when it, or the bus, has gone
     */
    Signal next() throws IOException, InterruptedException;
}
