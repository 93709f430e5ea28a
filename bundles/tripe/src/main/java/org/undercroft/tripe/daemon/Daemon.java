package org.undercroft.tripe.daemon;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.command.Signal;
import org.undercroft.api.key.Key;
import org.undercroft.api.posix.Poller;
import org.undercroft.api.posix.UdpGroup;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.support.AdminLines;
import org.undercroft.support.Resources;
import org.undercroft.tripe.admin.Admin;
import org.undercroft.tripe.admin.Client;
import org.undercroft.tripe.admin.Host;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.keys.KeyStore;
import org.undercroft.tripe.keys.KeyringFile;
import org.undercroft.tripe.server.SavedPeers;
import org.undercroft.tripe.server.Server;

/** A running server. Its methods are for other threads, and do their work on the server's. */
public final class Daemon implements AdminServer, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger("tripe");

    /** How long an upgrade waits for key exchanges to finish. Traffic flows meanwhile. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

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
    private volatile boolean hasHadConsole;
    private boolean handingOver;
    private volatile @Nullable Parcel legacy;

    /** If this throws, {@code undo} closes what it opened, and what {@code saved} holds is as it was. */
    private Daemon(Platform platform, Settings settings, @Nullable Parcel saved, Resources undo) throws IOException {
        Poller poller = platform.posix().poller();
        undo.add(poller);
        this.platform = platform;
        this.settings = settings;
        loop = new EventLoop(poller, saved == null ? System.nanoTime() : saved.number("clock-origin"));
        Context context = new Context(loop.timers, InstantSource.system(), new SecureRandom());
        events = context.events();
        events.traced().addAll(settings.traced());
        events.listen(this::log);
        KeyStore keys = new KeyStore(
                new KeyringFile(platform.keyrings(), settings.privateKeyring()),
                new KeyringFile(platform.keyrings(), settings.publicKeyring()),
                settings.keyTag(),
                saved == null ? null : saved.get("main-key", Key.class),
                platform.algorithms(),
                events);
        if (saved == null) {
            adminSocket = new AdminSocket(settings.socket(), settings.socketPermissions());
            undo.add(adminSocket);
            sockets = Sockets.bind(platform.posix(), settings.hosts(), settings.port(), Workers.wanted());
            undo.add(sockets::close);
        } else {
            adminSocket = new AdminSocket(settings.socket(), saved.get("admin-socket", ServerSocketChannel.class));
            sockets = new Sockets(saved.list("udp-sockets", UdpGroup.class));
        }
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
            return new Daemon(platform, settings, null, undo).run();
        } catch (IOException | RuntimeException e) {
            undo.release();
            throw e;
        }
    }

    /** Carries on from {@link #handOver}. If this throws, another version can try, though it may have to agree new keys. */
    public static Daemon takeOver(Platform platform, Parcel saved, List<AdminService> services) throws IOException {
        Resources undo = new Resources();
        try {
            Daemon daemon = new Daemon(platform, Settings.savedIn(saved.part("settings")), saved, undo);
            undo.add(daemon.server::forgetKeys);
            List<Tunnel> orphans = SavedPeers.restore(
                    saved.parts("peers"), daemon.server, platform.drivers().get());
            // All are offered before any client or service is listening, since none of them is news.
            services.forEach(daemon.admin.services()::offer);
            Runnable serveClients = daemon.clients.restore(saved.parts("clients"));
            orphans.forEach(Tunnel::close);
            daemon.loop.post(() -> {
                services.forEach(daemon.attachments::resume);
                serveClients.run();
            });
            SavedPeers.spendKeys(saved.parts("peers"));
            daemon.run().acceptClients();
            return daemon;
        } catch (IOException | RuntimeException | LinkageError e) {
            undo.release();
            throw e;
        }
    }

    /**
     * Stops, but leaves the tunnels, sockets and clients open, and gives all that a successor needs. A server with a
     * console belongs to the command that runs it, and just stops.
     */
    public Optional<Parcel> handOver() {
        if (hasHadConsole) {
            close();
            return Optional.empty();
        }
        adminSocket.release();
        loop.post(() -> stopWhenSettled(loop.timers.now() + SETTLING.toNanos()));
        loop.join();
        return Optional.ofNullable(legacy);
    }

    /** Has the server use whichever implementations of its algorithms are registered now. */
    public void algorithmsChanged() {
        loop.post(() -> server.reimplement(platform.algorithms()));
    }

    /** Removes the peers whose tunnels came from {@code driver}, and returns once those are closed. */
    public void driverLeaving(TunnelDriver driver) throws IOException, InterruptedException {
        loop.ask(() -> {
            server.peers().all().stream()
                    .filter(peer -> peer.spec().driver().equals(driver))
                    .forEach(peer -> {
                        events.warn("PEER", peer.name(), "tunnel-driver-gone");
                        server.kill(peer, true);
                    });
            return true;
        });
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
        acceptClients();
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
        hasHadConsole = true;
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

    public boolean failed() {
        return loop.hasFailed();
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

    private Daemon run() {
        workers.start();
        loop.start("tripe", () -> {
            endWarmUp.run();
            workers.stop();
            if (handingOver) {
                legacy = save();
            } else {
                cleanUp();
            }
        });
        return this;
    }

    private void acceptClients() {
        adminSocket.serve(channel -> loop.post(() -> clients.accept(channel)));
    }

    private void stopWhenSettled(long deadline) {
        if (loop.timers.now() < deadline
                && server.peers().all().stream()
                        .anyMatch(peer -> peer.exchange().midway())) {
            loop.timers.timer(() -> stopWhenSettled(deadline)).set(Duration.ofMillis(2));
        } else {
            handingOver = true;
            loop.stop();
        }
    }

    private Parcel save() {
        attachments.suspend();
        admin.interruptCommands();
        Parcel saved = new Parcel()
                .with("settings", settings.save(events.traced()))
                .with("clock-origin", loop.origin)
                .with("main-key", server.keys().main().key())
                .with("admin-socket", adminSocket.release())
                .with("udp-sockets", sockets.groups())
                .withAll("clients", clients.handOver())
                .withAll("peers", SavedPeers.of(server));
        server.forgetKeys();
        return saved;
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
