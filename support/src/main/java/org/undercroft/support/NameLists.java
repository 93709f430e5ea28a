package org.undercroft.support;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.UsageException;

/** A tool's subcommand {@code show}, which lists the names that the tool understands at this moment. */
public final class NameLists {
    private static final int WIDTH = 78;

    private record Listing(String title, Supplier<? extends Collection<String>> names) {}

    private final Map<String, Listing> lists = new LinkedHashMap<>();

    public NameLists() {
        lists.put("list", new Listing("Lists", lists::keySet));
    }

    public NameLists with(String item, String title, Supplier<? extends Collection<String>> names) {
        lists.put(item, new Listing(title, names));
        return this;
    }

    public Command command(String summary, String example) {
        return Command.named("show", summary)
                .example(example)
                .operands(Operand.any("ITEM").completedBy(_ -> lists.keySet()))
                .with(Command.Trait.LISTING)
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        List<Map<String, Object>> rows = new ArrayList<>();
        List<String> text = new ArrayList<>();
        for (String item : call.operands().isEmpty() ? lists.keySet() : call.operands()) {
            Listing listing = lists.get(item);
            if (listing == null) {
                throw new UsageException(
                        "unknown list '%s'; choose from: %s".formatted(item, String.join(" ", lists.keySet())));
            }
            List<String> names = List.copyOf(listing.names().get());
            rows.add(new TreeMap<>(Map.of("list", item, "names", names)));
            text.add(listing.title() + ":");
            text.addAll(wrapped(names));
        }
        call.list(rows, () -> call.println(String.join("\n", text)));
        return 0;
    }

    private static List<String> wrapped(List<String> names) {
        List<String> lines = new ArrayList<>();
        for (String name : names) {
            if (lines.isEmpty() || lines.getLast().length() + 1 + name.length() > WIDTH) {
                lines.add("  " + name);
            } else {
                lines.add(lines.removeLast() + " " + name);
            }
        }
        return lines;
    }
}
