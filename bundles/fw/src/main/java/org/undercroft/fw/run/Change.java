package org.undercroft.fw.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.undercroft.api.forward.Source;
import org.undercroft.api.net.Descriptors;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.fw.config.Statement;
import org.undercroft.fw.os.Fds;
import org.undercroft.support.Problems;

/** The part of a change that can fail: opening its sources, while the old ones still serve. */
final class Change {
    /** A transient source, not yet handed to the network. */
    record Opened(Statement statement, Descriptors descriptors) {}

    private final Network network;
    private final Map<String, Port> unclaimed = new LinkedHashMap<>();
    private final IdentityHashMap<Statement, Port> ports = new IdentityHashMap<>();
    private final List<Port> opened = new ArrayList<>();
    private final List<Port> inherited = new ArrayList<>();
    private final List<Port> displaced = new ArrayList<>();
    private final List<Opened> transients = new ArrayList<>();
    private List<Statement> statements = List.of();

    /** The listeners of {@code outgoing} are kept where the new statements have the same source. */
    Change(Network network, List<Port> outgoing) {
        this.network = network;
        outgoing.forEach(port -> unclaimed.put(port.source().name(), port));
    }

    /** Transient sources come last, because opening one may empty a file or run a program. */
    void prepare(List<Statement> wanted) {
        statements = wanted;
        forEach(this::inherit);
        forEach(this::listen);
        forEach(this::open);
    }

    /** In the order of their statements. */
    List<Port> ports() {
        return statements.stream().map(ports::get).filter(Objects::nonNull).toList();
    }

    /** Those whose listeners are new. */
    List<Port> opened() {
        return opened;
    }

    List<Opened> transients() {
        return transients;
    }

    /** The old ones that are no longer wanted, and still listen. */
    Collection<Port> departing() {
        return unclaimed.values();
    }

    /** The old ones that were closed to make way. */
    List<Port> displaced() {
        return displaced;
    }

    void abandon() {
        opened.forEach(port -> port.listener().close());
        for (Opened source : transients) {
            Descriptors both = source.descriptors();
            IntStream.of(both.input(), both.output()).distinct().forEach(Fds::close);
        }
        for (Port old : inherited) {
            try {
                old.source().inherit();
                setQueue(old);
            } catch (IOException _) {
                // What fails now also failed on the way here, and that is the failure being reported.
            }
        }
    }

    private interface Step {
        void take(Statement statement) throws IOException;
    }

    private void forEach(Step step) {
        for (Statement statement : statements) {
            try {
                step.take(statement);
            } catch (IOException e) {
                throw statement.place().error(Problems.describe(e));
            }
        }
    }

    private void inherit(Statement statement) throws IOException {
        Port old = unclaimed.remove(statement.source().name());
        if (old != null && statement.source() instanceof Source.Listening source) {
            inherited.add(old);
            Port port = new Port(statement, source, old.listener());
            ports.put(statement, port);
            source.inherit();
            setQueue(port);
        }
    }

    private void listen(Statement statement) throws IOException {
        if (statement.source() instanceof Source.Listening source && !ports.containsKey(statement)) {
            Port port = new Port(statement, source, listenOrDisplace(source));
            ports.put(statement, port);
            opened.add(port);
            setQueue(port);
        }
    }

    /** A listener is closed only if it is what stands in the way: without root, it could not be opened again. */
    private Listener listenOrDisplace(Source.Listening source) throws IOException {
        try {
            return source.listen(network);
        } catch (IOException e) {
            List<Port> rivals = unclaimed.values().stream()
                    .filter(old -> source.overlaps(old.source()))
                    .toList();
            if (rivals.isEmpty() || !Problems.describe(e).contains("in use")) {
                throw e;
            }
            for (Port rival : rivals) {
                unclaimed.remove(rival.source().name());
                displaced.add(rival);
                rival.listener().close();
            }
            return source.listen(network);
        }
    }

    private void open(Statement statement) throws IOException {
        if (statement.source() instanceof Source.Transient source) {
            transients.add(new Opened(statement, source.open()));
        }
    }

    private static void setQueue(Port port) throws IOException {
        OptionalInt length = port.statement().terms().queue();
        if (length.isPresent()) {
            port.listener().queue(length.getAsInt());
        }
    }
}
