package org.undercroft.tripe.daemon;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.command.Signal;
import org.undercroft.api.posix.Poller;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.support.AdminLines;
import org.undercroft.support.Resources;
import org.undercroft.tripe.admin.Admin;
import org.undercroft.tripe.admin.Client;
import org.undercroft.tripe.admin.Host;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.keys.KeyStore;
import org.undercroft.tripe.keys.KeyringFile;
import org.undercroft.tripe.server.Server;

/** A running server. Its methods are for other threads, and do their work on the server's. */
public final class Daemon implements AdminServer, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger("tripe");

    private final Platform platform;
    private final Settings settings;
    private final EventLoop loop;
    private final Events events;
    private final Sockets sockets;
    private final Server server;
    private final Admin admin;
    private final Attachments attachments;
    private final StreamClients clients;
    private final AdminSocket adminSocket;
    private final Workers workers;
    private Runnable endWarmUp = () -> {};
    private @Nullable StreamClient console;
    private boolean mayDetach;
    private boolean detached;

    private Daemon(Platform platform, Settings settings, Resources undo) throws IOException {
        Poller poller = platform.posix().poller();
        undo.add(poller);
        this.platform = platform;
        this.settings = settings;
        loop = new EventLoop(poller, System.nanoTime());
        Context context = new Context(loop.timers, InstantSource.system(), new SecureRandom());
        events = context.events();
        events.traced().addAll(settings.traced());
        events.listen(this::log);
        KeyStore keys = new KeyStore(
                new KeyringFile(platform.keyrings(), settings.privateKeyring()),
                new KeyringFile(platform.keyrings(), settings.publicKeyring()),
                settings.keyTag(),
                platform.algorithms(),
                events);
        adminSocket = new AdminSocket(settings.socket(), settings.socketPermissions());
        undo.add(adminSocket);
        sockets = Sockets.bind(platform.posix(), settings.hosts(), settings.port(), Workers.wanted());
        undo.add(sockets::close);
        workers = new Workers(sockets, loop);
        undo.add(workers::stop);
        server = new Server(context, keys, workers);
        workers.prepare(platform.posix(), events, server.receiver()::receive);
        admin = new Admin(server, new Surroundings());
        attachments = new Attachments(this, events);
        clients = new StreamClients(loop, admin, events);
    }

    /** Returns once the server is listening. It serves its admin socket after {@link #openForBusiness}. */
    public static Daemon start(Platform platform, Settings settings) throws IOException {
        Resources undo = new Resources();
        try {
            Daemon daemon = new Daemon(platform, settings, undo);
            daemon.workers.start();
            daemon.loop.start("tripe", daemon::cleanUp);
            return daemon;
        } catch (IOException | RuntimeException e) {
            undo.release();
            throw e;
        }
    }

    /** Gives the admin socket to the user and group, and then becomes them. */
    public void dropPrivileges(@Nullable String user, @Nullable String group) throws IOException, InterruptedException {
        adminSocket.giveTo(user, group);
        // The thread that does this keeps the right to make tunnels, so it must be the server's.
        loop.ask(() -> {
            platform.posix().dropPrivileges(user, group);
            return true;
        });
    }

    public void openForBusiness() {
        adminSocket.serve(channel -> loop.post(() -> clients.accept(channel)));
        loop.post(() ->
                endWarmUp = WarmUp.start(platform.posix(), server.keys().main().suite(), loop));
        LOG.info("listening on UDP port {}", port());
    }

    public int port() {
        return sockets.addresses().getFirst().getPort();
    }

    /**
     * Makes a pair of streams an admin client, which sees warnings and traces in place of the log.
     *
     * @param quitAtEnd whether the server stops when the input does
     * @param ownsProcess whether {@code DAEMON} may detach this process
     */
    public void attachConsole(InputStream in, OutputStream out, boolean quitAtEnd, boolean ownsProcess) {
        loop.post(() -> {
            mayDetach = ownsProcess;
            console = clients.attachConsole(in, out, () -> loop.post(() -> consoleClosed(quitAtEnd)));
        });
    }

    @Override
    public Path socket() {
        return settings.socket();
    }

    @Override
    public List<List<String>> call(List<String> words) throws IOException, InterruptedException {
        LocalClient local = new LocalClient();
        Client client = loop.ask(() -> admin.connect(local, Set.of()));
        try {
            loop.post(() -> admin.execute(client, words));
            return loop.await(local.result);
        } finally {
            loop.post(() -> admin.disconnect(client));
        }
    }

    /** What {@code question} finds out from the server. It must not let the server's objects escape. */
    public <T> T inspect(Function<Server, T> question) throws IOException, InterruptedException {
        return loop.ask(() -> question.apply(server));
    }

    public void offer(AdminService service) {
        loop.post(() -> {
            admin.services().offer(service);
            attachments.add(service);
        });
    }

    public void withdraw(AdminService service) {
        loop.post(() -> {
            admin.services().withdraw(service);
            attachments.remove(service);
        });
    }

    public void signal(Signal signal) {
        loop.post(() -> {
            if (signal == Signal.HUP) {
                events.warn("SERVER", "ignore", "signal", "SIGHUP");
            } else {
                quit("signal", "SIG" + signal);
            }
        });
    }

    public boolean running() {
        return !loop.hasEnded();
    }

    /** Returns whether the server stopped because it was asked to. */
    public boolean awaitEnd() throws InterruptedException {
        return loop.awaitEnd();
    }

    /** Stops the server, and waits until its sockets and tunnels are closed. */
    @Override
    public void close() {
        loop.post(loop::stop);
        loop.join();
    }

    private void consoleClosed(boolean quitAtEnd) {
        console = null;
        if (detached) {
            AdminSocket.closeQuietly(platform.posix()::discardStandardStreams);
        } else if (quitAtEnd) {
            quit("foreground-eof");
        }
    }

    private void quit(String... reason) {
        events.warn("SERVER", "quit", List.of(reason));
        loop.stop();
    }

    private void cleanUp() {
        adminSocket.close();
        endWarmUp.run();
        workers.stop();
        server.stop();
        admin.services().stop();
        attachments.clear();
        sockets.close();

        clients.close();
    }

    private void log(Broadcast kind, List<String> tokens) {
        if (console == null && kind == Broadcast.WARN) {
            LOG.warn("{}", AdminLines.join(tokens));
        } else if (console == null && kind == Broadcast.TRACE) {
            LOG.info("{}", AdminLines.join(tokens));
        }
    }

    private final class Surroundings implements Host {
        @Override
        public String version() {
            return platform.version();
        }

        @Override
        public List<InetSocketAddress> addresses() {
            return sockets.addresses();
        }

        @Override
        public List<TunnelDriver> drivers() {
            return platform.drivers().get();
        }

        @Override
        public String defaultDriver() {
            return settings.driver();
        }

        @Override
        public OptionalInt udpPortNamed(String name) {
            return platform.posix().udpPortNamed(name);
        }

        @Override
        public void post(Runnable task) {
            loop.post(task);
        }

        @Override
        public boolean detached() {
            return detached;
        }

        @Override
        public void detach() throws IOException {
            if (!mayDetach) {
                throw new IOException("this server is part of a node");
            }
            platform.posix().startSession();
            detached = true;
            StreamClient open = console;
            loop.post(open == null ? () -> consoleClosed(false) : open::finish);
        }

        @Override
        public void quit(String... reason) {
            Daemon.this.quit(reason);
        }
    }
}
