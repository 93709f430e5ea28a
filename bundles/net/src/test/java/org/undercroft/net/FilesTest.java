package org.undercroft.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.net.Socket;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.api.net.Descriptors;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Session;
import org.undercroft.support.NativeFunction;
import org.undercroft.testkit.Loopback;

/** Unix sockets, and descriptors of other kinds. */
class FilesTest extends NetworkFixture {
    private static final int WRITE_CREATE = 0x41;

    @TempDir
    Path folder;

    @Test
    void aUnixSocketReplacesADeadOneAndIsRemoved() throws Exception {
        Path path = folder.resolve("socket");
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(path))
                .close();
        Listener unix = network.listen(
                path, socket -> Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-------")));
        unix.accept(Listener.UNLIMITED, this::forward);
        listener.accept(1, client -> client.dial().unix(path, client::relay, _ -> client.close()));
        try (Socket client = client();
                Socket served = served()) {
            assertThat(Loopback.joined(client, served)).isTrue();
        }
        assertThat(Files.getPosixFilePermissions(path)).hasSize(2);
        assertThatThrownBy(() -> network.listen(path, _ -> {})).hasMessageEndingWith("address already in use");
        unix.close();
        assertThat(path).doesNotExist();
    }

    @Test
    void aFileInASocketsWayIsKept() throws IOException {
        Path path = Files.writeString(folder.resolve("precious"), "data");
        assertThatThrownBy(() -> network.listen(path, _ -> {})).hasMessageEndingWith("not a socket is in the way");
        assertThat(path).hasContent("data");
    }

    @Test
    void copiesFromFileToFile() throws Exception {
        byte[] contents = new byte[3 << 20];
        new Random(1).nextBytes(contents);
        Path from = Files.write(folder.resolve("from"), contents);
        Path nothing = Path.of("/dev/null");
        Session session = network.begin(
                open(from, nothing),
                source -> source.dial()
                        .open(() -> open(nothing, folder.resolve("to")), source::relay, _ -> source.close()));
        session.awaitEnd();
        assertThat(session.failure()).isEmpty();
        assertThat(Files.mismatch(from, folder.resolve("to"))).isEqualTo(-1);
    }

    @Test
    void aFullDiskResetsTheSender() throws Exception {
        CompletableFuture<Session> ended = new CompletableFuture<>();
        listener.accept(1, client -> {
            client.onEnd(() -> ended.complete(client.session()));
            client.dial().open(() -> open(Path.of("/dev/null"), Path.of("/dev/full")), client::relay, _ -> {});
        });
        try (Socket client = client()) {
            client.getOutputStream().write('!');
            assertThat(ended.get(1, TimeUnit.MINUTES).failure()).hasValue("no space left on device");
            assertThatThrownBy(() -> client.getOutputStream().write(new byte[32 << 20]))
                    .isInstanceOf(SocketException.class);
        }
    }

    private static Descriptors open(Path input, Path output) throws IOException {
        NativeFunction open = NativeFunction.libc("open");
        try (Arena arena = Arena.ofConfined()) {
            return new Descriptors(
                    open.call(arena.allocateFrom(input.toString()).address(), 0),
                    open.call(arena.allocateFrom(output.toString()).address(), WRITE_CREATE, 0x180));
        }
    }
}
