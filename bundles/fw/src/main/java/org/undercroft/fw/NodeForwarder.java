package org.undercroft.fw;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.net.Forwarder;
import org.undercroft.api.net.Network;
import org.undercroft.api.node.Node;
import org.undercroft.fw.config.Parser;
import org.undercroft.fw.config.SourceOptions;
import org.undercroft.fw.config.Statement;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** A node's forwards: those in {@code etc/fw.conf}, and those added since. */
@Component(immediate = true)
public final class NodeForwarder implements Forwarder {
    private static final Logger LOG = LoggerFactory.getLogger("fw");

    private final Network network;
    private final List<RunningForward> running = new ArrayList<>();
    private SourceOptions defaults = SourceOptions.DEFAULTS;
    private boolean stopped;

    @Activate
    public NodeForwarder(@Reference Network network, @Reference Node node) {
        this.network = network;
        Path file = node.configuration().resolve("fw.conf");
        if (!Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            load(file);
        }
    }

    private void load(Path file) {
        try {
            Parser parser = new Parser(defaults).read(file);
            defaults = parser.defaults();
            start(parser.statements());
        } catch (IOException | CroftException e) {
            LOG.error("{}; none of the file's forwards was started", Printable.of(Problems.describe(e)));
        }
    }

    @Override
    public void add(String statements) {
        List<Statement> parsed =
                new Parser(defaults).read("statement", statements).statements();
        if (parsed.isEmpty()) {
            throw new CroftException("nothing to forward; give a statement such as 'from 8080 to 127.0.0.1:80'");
        }
        start(parsed);
    }

    @Override
    public synchronized List<Forward> forwards() {
        return running.stream().<Forward>map(Entry::new).toList();
    }

    /** Stops accepting. Established relays belong to the network bundle and carry on. */
    @Deactivate
    synchronized void stop() {
        stopped = true;
        running.forEach(forward -> forward.listener().release());
        running.clear();
    }

    private synchronized void start(List<Statement> statements) {
        if (stopped) {
            throw new CroftException("the fw bundle has stopped");
        }
        running.addAll(RunningForward.startAll(network, statements, LOG));
    }

    private synchronized void stop(RunningForward forward) {
        if (running.remove(forward)) {
            forward.listener().close();
            LOG.info("stopped forwarding {}", forward.source());
        }
    }

    private final class Entry implements Forward {
        private final RunningForward forward;

        Entry(RunningForward forward) {
            this.forward = forward;
        }

        @Override
        public String source() {
            return forward.source();
        }

        @Override
        public String target() {
            return forward.target();
        }

        @Override
        public int connections() {
            return forward.listener().connections();
        }

        @Override
        public void remove() {
            stop(forward);
        }
    }
}
