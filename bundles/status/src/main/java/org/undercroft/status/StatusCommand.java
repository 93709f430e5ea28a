package org.undercroft.status;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.host.Host;
import org.undercroft.support.status.Reading;

/** {@code status}: a row for each source, with the node's own first. */
@Component
public final class StatusCommand implements CommandProvider {
    private static final Option CHECK =
            Option.flag("--check", "Exit with status 1 unless a healthy node is being served");

    private final BundleContext context;
    private final Host host;

    @Activate
    public StatusCommand(BundleContext context, @Reference Host host) {
        this.context = context;
        this.host = host;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("status", "Show how the node and its gateways are doing")
                .example("status")
                .example("status --check > /dev/null || echo trouble")
                .options(CHECK)
                .with(Command.Trait.LISTING)
                .runs(this::show));
    }

    private int show(Invocation call) throws IOException {
        Host.Condition node = host.condition();
        List<Reading> readings = Reading.ofAll(context).stream()
                .sorted(Comparator.comparing(reading -> !reading.source().equals(NodeFigures.NAME)))
                .toList();
        call.list(readings.stream().map(reading -> row(reading, node)).toList(), () -> {
            for (String line : Screen.of(node, host.features(), host.logging().output(), readings)) {
                call.println(line);
            }
        });
        boolean well = node.served()
                && readings.stream().allMatch(reading -> reading.problems().isEmpty());
        return call.has(CHECK) && !well ? 1 : 0;
    }

    private Map<String, Object> row(Reading reading, Host.Condition node) {
        Map<String, Object> figures = new LinkedHashMap<>();
        reading.figures().forEach(figure -> figures.put(figure.name(), Screen.number(figure.total())));
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("name", reading.source());
        row.put("healthy", reading.problems().isEmpty());
        row.put("figures", figures);
        row.put("problems", reading.problems());
        row.put("served", node.served());
        return row;
    }
}
