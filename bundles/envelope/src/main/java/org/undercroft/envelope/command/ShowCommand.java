package org.undercroft.envelope.command;

import java.util.Collection;
import java.util.function.Supplier;
import org.undercroft.api.command.Command;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.support.NameLists;

/** Builds either tool's subcommand {@code show}. */
public final class ShowCommand {
    private final Algorithms algorithms;
    private final NameLists lists = new NameLists();

    public ShowCommand(Algorithms algorithms) {
        this.algorithms = algorithms;
    }

    public ShowCommand with(String item, String title, Class<? extends Algorithm> kind) {
        return with(item, title, () -> algorithms.names(kind));
    }

    public ShowCommand with(String item, String title, Supplier<? extends Collection<String>> names) {
        lists.with(item, title, names);
        return this;
    }

    /** Adds the lists that both tools end with. */
    public Command build(String tool) {
        with("sig", "Signature schemes", SignatureScheme.class);
        with("hash", "Hash functions", Hash.class);
        with("enc", "Encodings", Encoding::words);
        return lists.command("List the algorithms and encodings available", tool + " show sig hash");
    }
}
