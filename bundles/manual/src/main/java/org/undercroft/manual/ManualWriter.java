package org.undercroft.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.commands.Syntax;
import org.undercroft.host.Host;

/** The command {@code manual:write}, which describes every other command that is registered. */
@Component
public final class ManualWriter implements CommandProvider {
    private final BundleContext context;
    private final Host host;

    @Activate
    public ManualWriter(BundleContext context, @Reference Host host) {
        this.context = context;
        this.host = host;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("manual:write", "Write man pages and bash completion into a 'share' folder")
                .example("manual:write /usr/share 2026-01-31 < output-of-croft-help")
                .operands(Operand.one("DIR"), Operand.one("DATE"))
                .runs(this::write));
    }

    private int write(Invocation call) throws IOException {
        Path share = call.resolve(call.operands().getFirst());
        List<Syntax> commands = otherCommands();
        List<Syntax> reachable =
                commands.stream().filter(this::runsFromUnixShell).toList();
        List<Syntax> shellOnly = commands.stream()
                .filter(command -> !reachable.contains(command))
                .toList();

        ManPages pages = new ManPages(
                context.getBundle().getVersion().toString(), call.operands().getLast(), reachable);
        Path man = Files.createDirectories(share.resolve("man/man1"));
        Files.writeString(
                man.resolve("croft.1"), pages.main(new String(call.in().readAllBytes(), UTF_8), shellOnly));
        for (String name : pages.names()) {
            Files.writeString(man.resolve(name + ".1"), pages.page(name));
        }

        Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
        Files.writeString(completions.resolve("croft"), BashCompletion.of(reachable));
        return 0;
    }

    private boolean runsFromUnixShell(Syntax command) {
        return command.fullName().contains(":")
                || host.featureWith(command.fullName()).isPresent();
    }

    private List<Syntax> otherCommands() {
        try {
            return context.getServiceReferences(CommandProvider.class, null).stream()
                    .filter(reference -> !reference.getBundle().equals(context.getBundle()))
                    .flatMap(reference -> context.getService(reference).commands().stream())
                    .map(Syntax::new)
                    .sorted(Comparator.comparing(Syntax::fullName))
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new AssertionError("there is no filter", e);
        }
    }
}
