package org.undercroft.launcher;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.host.Caller;
import org.undercroft.host.Signals;
import org.undercroft.launcher.control.ControlSocket;
import org.undercroft.launcher.framework.Installation;
import org.undercroft.support.Printable;

/** {@code croft serve}: the one node of a home folder, until it is told to stop. */
final class Server {
    private Server() {}

    static int run(Installation installation, Home home, Caller caller) throws IOException, InterruptedException {
        System.setProperty("org.slf4j.simpleLogger.showDateTime", "true");
        System.setProperty("org.slf4j.simpleLogger.dateTimeFormat", "yyyy-MM-dd HH:mm:ss.SSS");
        Logger log = LoggerFactory.getLogger(Server.class);

        for (Path folder : List.of(home.deploy(), home.etc(), home.run())) {
            PrivateFolders.create(folder);
        }
        Files.setPosixFilePermissions(home.run(), PosixFilePermissions.fromString("rwx------"));

        CountDownLatch stopping = new CountDownLatch(1);
        try (FileChannel _ = lock(home);
                Signals.Subscription _ = caller.signals().listen(_ -> stopping.countDown());
                // Bound first, so that a caller who comes early waits for this node and does not start its own.
                ControlSocket socket = ControlSocket.bind(home.socket());
                Node node = Node.served(installation, home, stopping::countDown)) {
            int status = node.runInitScript(caller);
            if (status != 0) {
                return status;
            }
            socket.serve(node, () -> stopping.getCount() == 0);
            log.info("ready in {}", Printable.of(home.folder().toString()));
            stopping.await();
            log.info("stopping");
            socket.endSessions();
        }
        return 0;
    }

    private static FileChannel lock(Home home) throws IOException {
        FileChannel file =
                FileChannel.open(home.run().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (file.tryLock() == null) {
            file.close();
            throw new IOException(
                    "a node is already running in %s; stop it with 'croft -c shutdown', or choose another --home"
                            .formatted(home.folder()));
        }
        return file;
    }
}
