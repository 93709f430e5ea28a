package org.undercroft.launcher.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.undercroft.launcher.PrivateFolders;

/** A socket's address. A path too long for one is reached through a link that lasts until this is closed. */
record SocketName(UnixDomainSocketAddress address, Optional<Path> scratch) implements AutoCloseable {
    private static final int LONGEST = 100;

    static SocketName of(Path socket) throws IOException {
        if (socket.toString().getBytes(UTF_8).length <= LONGEST) {
            return new SocketName(UnixDomainSocketAddress.of(socket), Optional.empty());
        }
        Path scratch = PrivateFolders.temporary();
        Path link = Files.createSymbolicLink(scratch.resolve("d"), socket.resolveSibling(""));
        return new SocketName(
                UnixDomainSocketAddress.of(link.resolve(String.valueOf(socket.getFileName()))), Optional.of(scratch));
    }

    @Override
    public void close() {
        scratch.ifPresent(PrivateFolders::delete);
    }
}
