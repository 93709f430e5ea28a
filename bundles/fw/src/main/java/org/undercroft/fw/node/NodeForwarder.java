package org.undercroft.fw.node;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.api.net.Forwarder;
import org.undercroft.api.net.Network;
import org.undercroft.api.node.Node;
import org.undercroft.api.status.Report;
import org.undercroft.api.status.StatusSource;
import org.undercroft.fw.Kinds;
import org.undercroft.fw.config.Language;
import org.undercroft.fw.run.Activity;
import org.undercroft.fw.run.Counts;
import org.undercroft.fw.run.Forwarding;
import org.undercroft.fw.run.Log;
import org.undercroft.fw.run.Port;
import org.undercroft.fw.run.Site;
import org.undercroft.support.Problems;

/** A node's forwarder. Listeners and connections belong to the network bundle, and so outlast it. */
@Component(
        immediate = true,
        service = {Forwarder.class, StatusSource.class},
        property = "name=fw")
public final class NodeForwarder implements Forwarder, StatusSource {
    private final Network network;
    private final Site site;
    private final Forwarding forwarding;
    private final Configuration configuration;
    private final Handover handover;

    @Activate
    public NodeForwarder(
            BundleContext context, @Reference Network network, @Reference Node node, @Reference Kinds kinds) {
        // The framework's own storage lasts as long as the node, whichever way this bundle is replaced.
        this(
                network,
                node.configuration(),
                kinds::language,
                context.getBundle(Constants.SYSTEM_BUNDLE_ID)
                        .getDataFile("fw.properties")
                        .toPath());
    }

    NodeForwarder(Network network, Path folder, Supplier<Language> language, Path handoverFile) {
        this.network = network;
        this.site = new Site(folder::resolve, false, Log.to(LoggerFactory.getLogger("fw")), Activity.UNWATCHED);
        this.forwarding = new Forwarding(network, site);
        this.configuration = new Configuration(language, site, forwarding);
        this.handover = new Handover(handoverFile);
        configuration.start(inheritance());
    }

    @Override
    public synchronized void add(String statements) {
        configuration.add(new Batch(statements));
    }

    @Override
    public synchronized void reload() throws IOException {
        configuration.reload();
        site.info("reloaded the configuration");
    }

    @Override
    public List<Forward> forwards() {
        return forwarding.ports().stream()
                .<Forward>map(port -> new Entry(port, forwarding))
                .toList();
    }

    @Override
    public void report(Report report) {
        Counts counts = forwarding.counts();
        report.gauge(
                "forwards", "Sources that are listening", forwarding.ports().size());
        report.gauge(
                "connections",
                "Connections that are open",
                network.sessions(Forwarding.OWNER).size());
        report.counter(
                "accepted", "Connections that were let in", counts.accepted().sum());
        report.counter(
                "refused",
                "Clients that an access list turned away",
                counts.refused().sum());
        report.counter(
                "failed",
                "Connections whose target could not be reached",
                counts.failed().sum());
        configuration.problem().ifPresent(report::problem);
    }

    /** A plugin may start after this bundle, and bring the kind that {@code fw.conf} was refused for. */
    @Reference(
            service = EndpointKind.class,
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            unbind = "kindWent")
    synchronized void kindCame(ServiceReference<EndpointKind> kind) {
        if (configuration.problem().isPresent() && !kind.getBundle().equals(FrameworkUtil.getBundle(getClass()))) {
            try {
                reload();
            } catch (IOException | CroftException _) {
                // The file has some other fault, which has been logged.
            }
        }
    }

    /** Its forwards carry on until the next reload. */
    void kindWent(ServiceReference<EndpointKind> kind) {}

    @Deactivate
    synchronized void stop() {
        try {
            handover.leave(configuration.batches());
        } catch (IOException e) {
            site.warn("cannot pass on what fw:add started: " + Problems.describe(e));
        } finally {
            forwarding.release();
            forwarding.stopLookups(Duration.ZERO);
        }
    }

    private List<Batch> inheritance() {
        try {
            return handover.take();
        } catch (IOException e) {
            site.warn("lost what fw:add had started: " + Problems.describe(e));
            return List.of();
        }
    }

    private record Entry(Port port, Forwarding forwarding) implements Forward {
        @Override
        public String source() {
            return port.statement().source().name();
        }

        @Override
        public String target() {
            return port.statement().target().name();
        }

        @Override
        public int connections() {
            return port.connections();
        }

        @Override
        public void remove() {
            forwarding.remove(port);
        }
    }
}
