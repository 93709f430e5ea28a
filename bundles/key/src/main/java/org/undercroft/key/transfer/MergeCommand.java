package org.undercroft.key.transfer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;
import org.undercroft.key.shared.Toolbox;

/** {@code key merge}. No key that is already there is changed in any way. */
public final class MergeCommand {
    private final Toolbox tools;

    public MergeCommand(Toolbox tools) {
        this.tools = tools;
    }

    public Command command() {
        return Command.named("merge", "Add the keys of another keyring, or of - for standard input")
                .example("key -k keyring.pub merge alice.pub")
                .operands(Operand.one("FILE"))
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        List<String> damage = new ArrayList<>();
        List<Key> incoming =
                read(call, tools.keyrings().reportingTo(damage::add)).keys();
        if (!damage.isEmpty()) {
            damage.forEach(call::warn);
            throw new CroftException("merged nothing, because some keys would have been left out");
        }
        List<String> warnings = new ArrayList<>();
        tools.ring(call).createOrUpdate(keyring -> incoming.forEach(key -> merge(key, keyring, warnings::add)));
        warnings.forEach(call::warn);
        return 0;
    }

    private static Keyring read(Invocation call, Keyrings keyrings) throws IOException {
        String name = call.operands().getFirst();
        if (name.equals("-")) {
            return keyrings.read(call.in(), "standard input");
        }
        Path file = call.resolve(name);
        if (Files.isRegularFile(file) || Files.isDirectory(file)) {
            return keyrings.read(file);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return keyrings.read(pipe, name);
        }
    }

    private static void merge(Key key, Keyring.Editor keyring, Consumer<String> warnings) {
        Optional<Key> present = keyring.byId(key.id());
        if (present.isPresent()) {
            if (!present.get().equals(key)) {
                warnings.accept("kept the key %s that was here already; delete it first to replace it"
                        .formatted(present.get().fullTag()));
            }
        } else if (keyring.byTag(key.tag()).isPresent()) {
            warnings.accept("the tag '%s' is taken, so key %s has none; give it one with: key tag %s NEW-TAG"
                    .formatted(key.tag(), key.hexId(), key.hexId()));
            keyring.put(key.withTag(""));
        } else {
            keyring.put(key);
        }
    }
}
