package org.undercroft.shell.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.node.Node;
import org.undercroft.host.Host;

/** Commands that change the node itself. This is also what tells other bundles that they run in a node. */
@Component
public final class NodeCommands implements CommandProvider, Node {
    private final Host host;

    @Activate
    public NodeCommands(@Reference Host host) {
        this.host = host;
    }

    @Override
    public Path configuration() {
        return host.configuration();
    }

    @Override
    public List<Command> commands() {
        return List.of(
                Command.named("feature:list", "List the features, and say which are installed")
                        .example("each (feature:list) { echo ($it name) ($it installed) }")
                        .with(Command.Trait.LISTING)
                        .runs(this::list),
                Command.named("feature:install", "Start features and those they need, now and after a restart")
                        .example("feature:install socks")
                        .operands(features(false))
                        .runs(call -> {
                            host.install(call.operands());
                            return 0;
                        }),
                Command.named("feature:uninstall", "Remove features, now and after a restart")
                        .example("feature:uninstall socks")
                        .operands(features(true))
                        .runs(call -> {
                            host.uninstall(call.operands());
                            return 0;
                        }),
                Command.named("shutdown", "Stop the node that 'croft serve' is running")
                        .example("shutdown")
                        .runs(_ -> {
                            host.shutdown();
                            return 0;
                        }));
    }

    private Operand features(boolean installed) {
        return Operand.oneOrMore("FEATURE")
                .completedBy(_ -> host.features().stream()
                        .filter(feature -> feature.installed() == installed)
                        .map(Host.FeatureState::name)
                        .toList());
    }

    private int list(Invocation call) throws IOException {
        call.list(host.features().stream().map(NodeCommands::row).toList());
        return 0;
    }

    private static Map<String, Object> row(Host.FeatureState feature) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("name", feature.name());
        row.put("installed", feature.installed());
        row.put("needs", feature.needs());
        row.put("about", feature.about());
        return row;
    }
}
