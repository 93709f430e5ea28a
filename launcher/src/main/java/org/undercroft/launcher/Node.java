package org.undercroft.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.host.Bundles;
import org.undercroft.host.Caller;
import org.undercroft.host.Drain;
import org.undercroft.host.Host;
import org.undercroft.host.Logging;
import org.undercroft.host.Shell;
import org.undercroft.launcher.deploy.Deployer;
import org.undercroft.launcher.deploy.LastGood;
import org.undercroft.launcher.deploy.ShellBundles;
import org.undercroft.launcher.deploy.Trust;
import org.undercroft.launcher.framework.Container;
import org.undercroft.launcher.framework.Feature;
import org.undercroft.launcher.framework.Installation;
import org.undercroft.launcher.framework.Selection;
import org.undercroft.launcher.log.NodeLogging;
import org.undercroft.support.TextFiles;

/** A running node: a framework with the chosen features, and a watch on {@code deploy/}. */
final class Node implements Host, Shell, AutoCloseable {
    private final Installation installation;
    private final Home home;
    private final Container container;
    private final Selection selection;
    private final @Nullable Runnable stop;
    private final NodeLogging logging;
    private final Trust trust;
    private final Bundles bundles;
    private final Instant started = Instant.now();
    private volatile @Nullable Deployer deployer;
    private volatile boolean draining;

    private Node(Installation installation, Home home, Path storage, NodeLogging logging, @Nullable Runnable stop)
            throws IOException {
        this.installation = installation;
        this.home = home;
        this.logging = logging;
        this.stop = stop;
        this.container = Container.start(storage);
        this.selection = new Selection(installation, container, home.absentFeatures());
        this.trust = new Trust(installation, container, home.trustedKeyring());
        this.bundles = new ShellBundles(container, trust);
    }

    /** A node that nobody else can attach to, for the length of one session. */
    static Node temporary(Installation installation, Home home) throws IOException {
        Path storage = TemporaryStorage.create();
        // Otherwise root, calling on a service that happens to be down, would run its init script with root's powers.
        if (Files.exists(home.run())
                && !Files.getOwner(home.run()).equals(Files.getOwner(storage.resolveSibling("")))) {
            throw new IOException("the node in %s is not running; start it as its owner, %s"
                    .formatted(home.folder(), Files.getOwner(home.run())));
        }
        return new Node(installation, home, storage, new NodeLogging(home.logSettings(), false), null).start();
    }

    /** The node of {@code croft serve}, which runs {@code stop} when asked to shut down. */
    static Node served(Installation installation, Home home, NodeLogging logging, Runnable stop) throws IOException {
        return new Node(installation, home, home.run().resolve("storage"), logging, stop).start();
    }

    private Node start() throws IOException {
        try {
            container.register(Host.class, this);
            selection.start();
            deployer = Deployer.watch(container, home.deploy(), trust, new LastGood(home.lastGood(), stop != null));
            return this;
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Runs {@code etc/init.gosh} if there is one, with its output on standard error, and returns its status. */
    int runInitScript(Caller caller) throws IOException {
        Path file = home.initScript();
        if (!Files.exists(file)) {
            return 0;
        }
        Script script = new Script(file.toString(), TextFiles.read(file, SCRIPT_LIMIT), List.of());
        Caller.Streams streams = caller.streams();
        Caller.Streams quiet = streams.withIn(InputStream.nullInputStream()).withOut(streams.err(), false);
        try (Session session = open(caller.with(quiet).in(home.etc()))) {
            return session.execute(script).status();
        }
    }

    @Override
    public Session open(Caller caller) throws IOException {
        selection.reviveShell();
        return container.service(Shell.class).open(caller);
    }

    /** From now on the node reports that it is draining. */
    Drain beginDrain() throws IOException {
        draining = true;
        selection.reviveShell();
        return container.service(Drain.class);
    }

    @Override
    public Logging logging() {
        return logging;
    }

    @Override
    public Bundles bundles() {
        return bundles;
    }

    @Override
    public Condition condition() {
        Deployer watching = deployer;
        List<String> problems = new ArrayList<>(watching == null ? List.of() : watching.problems());
        logging.problem().ifPresent(problems::add);
        return new Condition(Installation.version(), home.folder(), started, stop != null, draining, problems);
    }

    @Override
    public Path configuration() {
        return home.etc();
    }

    @Override
    public List<FeatureState> features() {
        return installation.features().stream().map(this::stateOf).toList();
    }

    @Override
    public void install(List<String> features) throws IOException {
        selection.install(features);
    }

    @Override
    public void uninstall(List<String> features) throws IOException {
        selection.uninstall(features);
    }

    @Override
    public Optional<FeatureState> featureWith(String command) {
        return installation.featureWith(command).map(this::stateOf);
    }

    private FeatureState stateOf(Feature feature) {
        return new FeatureState(feature.name(), selection.has(feature), feature.needs(), feature.about());
    }

    @Override
    public void shutdown() throws IOException {
        if (stop == null) {
            throw new IOException(
                    "no node is being served in %s; start one with: croft serve".formatted(home.folder()));
        }
        stop.run();
    }

    @Override
    public void close() {
        if (deployer != null) {
            deployer.close();
        }
        trust.close();
        container.close();
    }
}
