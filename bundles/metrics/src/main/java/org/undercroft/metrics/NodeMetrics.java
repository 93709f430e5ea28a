package org.undercroft.metrics;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.node.Node;
import org.undercroft.api.posix.FileWatch;
import org.undercroft.api.status.Report;
import org.undercroft.api.status.StatusSource;
import org.undercroft.support.Addresses;
import org.undercroft.support.Problems;
import org.undercroft.support.status.Reading;

/** Serves metrics wherever {@code etc/metrics.conf} says, for as long as it does. */
@Component(immediate = true, property = "name=metrics")
public final class NodeMetrics implements CommandProvider, StatusSource {
    private static final Logger LOG = LoggerFactory.getLogger("metrics");

    private final BundleContext context;
    private final MetricsFile file;
    private final Runnable endWatch;
    private Optional<InetSocketAddress> chosen = Optional.empty();
    private volatile @Nullable Endpoint endpoint;
    private volatile @Nullable String problem;
    private boolean closed;

    @Activate
    public NodeMetrics(BundleContext context, @Reference Node node, @Reference FileWatch files) {
        this.context = context;
        this.file = new MetricsFile(node.configuration().resolve("metrics.conf"));
        this.endWatch = files.watch(file.path(), this::follow);
        follow();
    }

    @Override
    public List<Command> commands() {
        return List.of(
                Command.named(
                                "metrics:listen",
                                "Serve /metrics and /health, now and after a restart (default: 127.0.0.1:%s)"
                                        .formatted(MetricsFile.USUAL_PORT))
                        .example("metrics:listen")
                        .example("metrics:listen 10.0.0.1:9464")
                        .operands(Operand.optional("[ADDRESS:]PORT"))
                        .runs(this::listen),
                Command.named("metrics:stop", "Stop serving metrics, now and after a restart")
                        .example("metrics:stop")
                        .runs(_ -> {
                            choose(Optional.empty());
                            return 0;
                        }));
    }

    private synchronized int listen(Invocation call) throws IOException {
        String text = call.operands().isEmpty()
                ? MetricsFile.USUAL_PORT
                : call.operands().getFirst();
        choose(Optional.of(MetricsFile.parse(text)
                .orElseThrow(() ->
                        new UsageException("'%s' is not a port, or a numeric address and a port".formatted(text)))));
        call.println(urlOf(Objects.requireNonNull(endpoint)));
        return 0;
    }

    private synchronized void choose(Optional<InetSocketAddress> address) throws IOException {
        Optional<InetSocketAddress> before = chosen;
        serve(address);
        try {
            file.write(address);
        } catch (IOException e) {
            serve(before);
            throw e;
        }
    }

    private synchronized void follow() {
        try {
            serve(closed ? Optional.empty() : file.read());
        } catch (IOException e) {
            problem = Problems.describe(e);
            LOG.error("{}", problem);
        }
    }

    /** The old socket closes first, since the new one may want its port. If that fails, the old one opens again. */
    private void serve(Optional<InetSocketAddress> address) throws IOException {
        Optional<InetSocketAddress> before = chosen;
        if (!address.equals(before)) {
            try {
                reopen(address);
            } catch (IOException e) {
                reopen(before);
                throw e;
            }
        }
        problem = null;
    }

    private void reopen(Optional<InetSocketAddress> address) throws IOException {
        Optional.ofNullable(endpoint).ifPresent(Endpoint::close);
        endpoint = null;
        chosen = Optional.empty();
        if (address.isPresent()) {
            Endpoint opened = new Endpoint(address.get(), () -> Reading.ofAll(context));
            LOG.info("serving {}", urlOf(opened));
            endpoint = opened;
            chosen = address;
        }
    }

    private static String urlOf(Endpoint endpoint) {
        return "http://" + Addresses.show(endpoint.address()) + "/metrics";
    }

    @Override
    public void report(Report report) {
        Endpoint open = endpoint;
        if (open != null) {
            report.gauge(
                    "port",
                    "The port that metrics are served on",
                    open.address().getPort());
        }
        Optional.ofNullable(problem).ifPresent(report::problem);
    }

    @Deactivate
    synchronized void stop() {
        closed = true;
        endWatch.run();
        follow();
    }
}
