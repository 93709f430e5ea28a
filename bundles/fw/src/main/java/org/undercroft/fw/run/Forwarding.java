package org.undercroft.fw.run;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.undercroft.api.CroftException;
import org.undercroft.api.forward.Source;
import org.undercroft.api.net.Network;
import org.undercroft.fw.config.Statement;
import org.undercroft.support.Problems;

/** The forwards of one configuration. Every change is made wholly or not at all. Thread-safe. */
public final class Forwarding {
    /** Under which sessions are described to the network. */
    public static final String OWNER = "fw";

    /** A step that a change takes once every source is open, and before any data flows. */
    public interface Interlude {
        Interlude NONE = () -> {};

        void run() throws IOException;
    }

    private final Network network;
    private final Site site;
    private final Identifier identifier;
    private final Counts counts = new Counts();
    private final List<Port> ports = new ArrayList<>();

    /** The transient forwards that have been started, which a reload does not start again. */
    private final Set<List<String>> done = new HashSet<>();

    private boolean stopped;

    public Forwarding(Network network, Site site) {
        this.network = network;
        this.site = site;
        this.identifier = new Identifier(network, site.log());
    }

    public Counts counts() {
        return counts;
    }

    /** Oldest first. */
    public synchronized List<Port> ports() {
        ports.removeIf(Port::isSpent);
        return List.copyOf(ports);
    }

    /** Starts {@code statements} beside the present ones. */
    public synchronized void add(List<Statement> statements, Interlude interlude) {
        change(List.of(), statements, interlude);
    }

    /** Puts {@code statements} in place of the present ones. Connections carry on, and so do listeners that both have. */
    public synchronized void replace(List<Statement> statements) {
        change(
                ports(),
                statements.stream()
                        .filter(statement -> !done.contains(key(statement)))
                        .toList(),
                Interlude.NONE);
    }

    /** Keeps a reload from starting the transient ones among {@code statements}, which a predecessor may have run. */
    public synchronized void markDone(List<Statement> statements) {
        statements.stream()
                .filter(statement -> statement.source() instanceof Source.Transient)
                .map(Forwarding::key)
                .forEach(done::add);
    }

    /** Stops listening. Open connections carry on. */
    public synchronized void remove(Port port) {
        if (ports.remove(port)) {
            port.listener().close();
            site.info("stopped forwarding " + port.source().name());
        }
    }

    /** Stops listening for good. Returns how many connections are still open. */
    public synchronized int close() {
        stopped = true;
        List<Port> closing = ports();
        ports.clear();
        closing.forEach(port -> port.listener().close());
        return closing.stream().mapToInt(Port::connections).sum();
    }

    /** Leaves the listeners to a successor. */
    public synchronized void release() {
        stopped = true;
        ports().forEach(port -> port.listener().release());
        ports.clear();
    }

    /** Gives the log's lookups {@code grace} to finish, and ends their threads. */
    public void stopLookups(Duration grace) {
        identifier.stop(grace);
    }

    private void change(List<Port> outgoing, List<Statement> statements, Interlude interlude) {
        if (stopped) {
            throw new CroftException("the forwarder has stopped");
        }
        Change change = new Change(network, outgoing);
        try {
            change.prepare(statements);
            interlude.run();
        } catch (IOException | RuntimeException e) {
            undo(change);
            throw e instanceof RuntimeException fault ? fault : new CroftException(Problems.describe(e), e);
        }
        // What is new starts before what is old ends, so that the forwarder never looks idle.
        change.opened().forEach(port -> site.activity().listening(port.listener()));
        Runnable release = site.hold();
        change.ports().forEach(this::serve);
        change.transients().forEach(this::begin);
        change.departing().forEach(this::remove);
        release.run();
        ports.removeAll(new HashSet<>(outgoing));
    }

    private void undo(Change change) {
        Runnable release = site.hold();
        change.abandon();
        for (Port displaced : change.displaced()) {
            ports.remove(displaced);
            try {
                change(List.of(), List.of(displaced.statement()), Interlude.NONE);
            } catch (CroftException e) {
                site.warn("cannot restore a forward: " + Problems.describe(e));
            }
        }
        release.run();
    }

    private void serve(Port port) {
        ports.add(port);
        port.serve(joiner(port.statement()));
        announce(port.statement());
    }

    private void begin(Change.Opened opened) {
        Statement statement = opened.statement();
        done.add(key(statement));
        announce(statement);
        try {
            site.activity().began(network.begin(opened.descriptors(), joiner(statement)::joinTransient));
        } catch (IOException e) {
            site.warn(statement.source().name() + ": " + Problems.describe(e));
            site.activity().failed();
        }
    }

    private void announce(Statement statement) {
        site.info("forwarding " + statement.source().name() + " to "
                + statement.target().name());
    }

    private Joiner joiner(Statement statement) {
        return new Joiner(statement, site, counts, identifier);
    }

    private static List<String> key(Statement statement) {
        return List.of(statement.source().name(), statement.target().name());
    }
}
