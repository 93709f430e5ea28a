package org.undercroft.net.listen;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.channel.Errno;
import org.undercroft.net.channel.Socket;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** The file of a listening Unix socket. Nothing else at its path is ever removed, but for a dead socket. */
record SocketFile(Path path, Object identity) {
    private static final Logger LOG = LoggerFactory.getLogger("net");
    private static final int FILE_TYPE = 0xf000;
    private static final int SOCKET_TYPE = 0xc000;

    static SocketFile bind(Socket socket, Path path) throws IOException {
        try {
            socket.bind(path);
        } catch (SystemCallException e) {
            if (e.errno() != Errno.EADDRINUSE || !isDeadSocket(path, socket.scratch())) {
                throw e;
            }
            Files.delete(path);
            socket.bind(path);
        }
        return new SocketFile(path, identityOf(path));
    }

    void remove() {
        try {
            if (identityOf(path).equals(identity)) {
                Files.delete(path);
            }
        } catch (NoSuchFileException _) {
            // Somebody has saved us the trouble.
        } catch (IOException e) {
            LOG.warn("cannot remove a socket: {}", Printable.of(Problems.describe(e)));
        }
    }

    private static boolean isDeadSocket(Path path, MemorySegment scratch) throws IOException {
        if (((int) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE) != SOCKET_TYPE) {
            throw new IOException("a file that is not a socket is in the way");
        }
        Socket probe = Socket.unix(scratch);
        try {
            probe.connect(path);
            return false;
        } catch (SystemCallException e) {
            return e.errno() == Errno.ECONNREFUSED;
        } finally {
            probe.close();
        }
    }

    private static Object identityOf(Path path) throws IOException {
        return Files.getAttribute(path, "fileKey", LinkOption.NOFOLLOW_LINKS);
    }
}
