package org.undercroft.commands;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.pool.Pools;
import org.undercroft.host.Caller;
import org.undercroft.host.Commands;
import org.undercroft.support.Printable;

/** The commands of every running bundle. Where two have one name, the later one is used. */
@Component(immediate = true)
public final class CommandTable implements Commands {
    private record Provided(CommandProvider provider, List<Command> commands) {}

    private final List<Provided> providers = new CopyOnWriteArrayList<>();
    private final String version;

    /** Optional, so that the shell can still start the pool bundle after stopping it. */
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Pools pools;

    @Activate
    public CommandTable(BundleContext context) {
        this(context.getBundle().getVersion().toString());
    }

    public CommandTable(String version) {
        this.version = version;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addProvider(CommandProvider provider) {
        providers.add(new Provided(provider, List.copyOf(provider.commands())));
    }

    public void removeProvider(CommandProvider provider) {
        providers.removeIf(provided -> provided.provider().equals(provider));
    }

    @Override
    public SortedMap<String, String> summaries() {
        SortedMap<String, String> summaries = new TreeMap<>();
        all().forEach(command -> summaries.put(command.name(), command.summary()));
        return summaries;
    }

    @Override
    public int run(List<String> words, Caller caller) {
        return execute(words, caller, null, false);
    }

    @Override
    public int capture(List<String> words, Caller caller, Consumer<List<? extends Map<String, ?>>> rows) {
        return execute(words, caller, rows, false);
    }

    @Override
    public int describe(List<String> words, Caller caller) {
        return execute(words, caller, null, true);
    }

    private int execute(
            List<String> words,
            Caller caller,
            @Nullable Consumer<List<? extends Map<String, ?>>> rows,
            boolean forHelp) {
        Optional<Syntax> syntax = find(words.getFirst());
        if (syntax.isEmpty()) {
            caller.complain(Printable.of(words.getFirst()) + ": no running bundle has this command");
            return NOT_FOUND;
        }
        Arguments arguments = new Arguments(syntax.get());
        Call call = new Call(arguments, caller, rows, pools);
        return new Execution(call, caller).run(_ -> {
            arguments.read(words.subList(1, words.size()));
            if (forHelp) {
                arguments.askForHelp();
            }
            return arguments.action(version).run(call);
        });
    }

    @Override
    public List<String> complete(List<String> words, Caller caller) {
        return find(words.getFirst())
                .map(syntax -> Completion.of(syntax, words.subList(1, words.size()), caller))
                .orElse(List.of());
    }

    private Optional<Syntax> find(String name) {
        return all().filter(command -> command.name().equals(name))
                .reduce((_, later) -> later)
                .map(Syntax::new);
    }

    private Stream<Command> all() {
        return providers.stream().flatMap(provided -> provided.commands().stream());
    }
}
