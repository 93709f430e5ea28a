package org.undercroft.envelope.command;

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
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.envelope.framing.Encoding;

/** The subcommand {@code show}, which lists the names that a tool understands at this moment. */
public final class ShowCommand {
    private static final int WIDTH = 78;

    private record Listing(String title, Supplier<? extends Collection<String>> names) {}

    private final Algorithms algorithms;
    private final Map<String, Listing> lists = new LinkedHashMap<>();

    public ShowCommand(Algorithms algorithms) {
        this.algorithms = algorithms;
        lists.put("list", new Listing("Lists", lists::keySet));
    }

    public ShowCommand with(String item, String title, Class<? extends Algorithm> kind) {
        return with(item, title, () -> algorithms.names(kind));
    }

    public ShowCommand with(String item, String title, Supplier<? extends Collection<String>> names) {
        lists.put(item, new Listing(title, names));
        return this;
    }

    /** Adds the lists that both tools end with. */
    public Command build(String tool) {
        with("sig", "Signature schemes", SignatureScheme.class);
        with("hash", "Hash functions", Hash.class);
        with("enc", "Encodings", Encoding::words);
        return Command.named("show", "List the algorithms and encodings available")
                .example(tool + " show sig hash")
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
