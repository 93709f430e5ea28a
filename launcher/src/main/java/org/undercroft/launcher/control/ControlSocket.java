package org.undercroft.launcher.control;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.host.Shell;
import org.undercroft.support.Problems;

/** A node's listening socket. It serves the node's owner and root, whatever the file's permissions are changed to. */
public final class ControlSocket implements AutoCloseable {
    private static final int SESSION_LIMIT = 64;
    private static final Logger LOG = LoggerFactory.getLogger(ControlSocket.class);

    private final Path file;
    private final ServerSocketChannel listener;
    private final UserPrincipal owner;
    private final Set<Attachment> attachments = ConcurrentHashMap.newKeySet();

    private ControlSocket(Path file, ServerSocketChannel listener) throws IOException {
        this.file = file;
        this.listener = listener;
        this.owner = Files.getOwner(file);
    }

    /** Replaces any socket left at {@code file}, so the caller must hold the node's lock. */
    public static ControlSocket bind(Path file) throws IOException {
        Files.deleteIfExists(file);
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try (SocketName name = SocketName.of(file)) {
            listener.bind(name.address(), SESSION_LIMIT);
        }
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        return new ControlSocket(file, listener);
    }

    /** Starts giving callers sessions with {@code shell}. */
    public void serve(Shell shell, BooleanSupplier stopping) {
        Thread.ofPlatform().name("control").daemon().start(() -> {
            while (listener.isOpen()) {
                try {
                    admit(listener.accept(), shell, stopping);
                } catch (ClosedChannelException _) {
                    return;
                } catch (IOException e) {
                    LOG.warn("cannot accept a caller: {}", Problems.describe(e));
                    LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
                }
            }
        });
    }

    private void admit(SocketChannel socket, Shell shell, BooleanSupplier stopping) throws IOException {
        UserPrincipal user = Peers.userOf(socket);
        Wire wire = new Wire(socket);
        if (!user.equals(owner) && !Peers.isRoot(user)) {
            refuse(wire, "only the node's owner and root may attach to it");
        } else if (attachments.size() >= SESSION_LIMIT) {
            refuse(wire, "the node already has its limit of %d sessions".formatted(SESSION_LIMIT));
        } else {
            Attachment attachment = new Attachment(wire, stopping);
            attachments.add(attachment);
            Thread.ofPlatform().name("attachment").daemon().start(() -> {
                try (wire) {
                    attachment.serve(shell);
                } finally {
                    attachments.remove(attachment);
                }
            });
        }
    }

    private static void refuse(Wire wire, String reason) {
        try (wire) {
            wire.send(Frame.of(Frame.Type.FAILED, reason));
        } catch (IOException _) {
            // The caller did not wait to hear why.
        }
    }

    /** Ends whatever sessions are running, and gives them a moment to say so. */
    public void endSessions() throws IOException, InterruptedException {
        listener.close();
        // All at once, since each caller that has stalled takes a few seconds.
        try (ExecutorService enders = Executors.newVirtualThreadPerTaskExecutor()) {
            enders.invokeAll(attachments.stream()
                    .map(attachment -> (Callable<Attachment>) () -> {
                        attachment.end();
                        return attachment;
                    })
                    .toList());
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        Files.deleteIfExists(file);
    }
}
