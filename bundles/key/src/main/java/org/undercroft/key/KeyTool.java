package org.undercroft.key;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Dates;
import org.undercroft.api.key.Keyrings;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.api.pubkey.KeyInterchange;
import org.undercroft.api.pubkey.NamedGroup;
import org.undercroft.key.create.AddCommand;
import org.undercroft.key.create.ImportCommand;
import org.undercroft.key.create.NewCommand;
import org.undercroft.key.edit.EditCommands;
import org.undercroft.key.edit.LockCommands;
import org.undercroft.key.shared.Seeds;
import org.undercroft.key.shared.Toolbox;
import org.undercroft.key.transfer.ExportCommand;
import org.undercroft.key.transfer.ExtractCommand;
import org.undercroft.key.transfer.MergeCommand;
import org.undercroft.key.view.FingerprintCommands;
import org.undercroft.key.view.ListCommand;
import org.undercroft.key.view.Presentation;
import org.undercroft.support.NameLists;

/** The {@code key} command. */
@Component
public final class KeyTool implements CommandProvider {
    private final Toolbox tools;

    @Activate
    public KeyTool(
            @Reference Keyrings keyrings,
            @Reference Dates dates,
            @Reference Algorithms algorithms,
            @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
                    @Nullable
                    KeyInterchange interchange) {
        tools = new Toolbox(keyrings, dates, algorithms, interchange);
    }

    @Override
    public List<Command> commands() {
        List<Command> subcommands = new ArrayList<>();
        subcommands.add(new NewCommand(tools).command());
        subcommands.add(new AddCommand(tools).command());
        subcommands.add(new ListCommand(tools).command());
        subcommands.addAll(new EditCommands(tools).commands());
        subcommands.addAll(new LockCommands(tools).commands());
        subcommands.addAll(new FingerprintCommands(tools).commands());
        subcommands.add(new ExtractCommand(tools).command());
        subcommands.add(new MergeCommand(tools).command());
        subcommands.add(new ImportCommand(tools).command());
        subcommands.add(new ExportCommand(tools).command());
        subcommands.add(show(tools.algorithms()));
        return List.of(Command.named("key", "Make, list and look after the keys in a keyring")
                .example("key new --for encrypt alice")
                .example("key -k keyring.pub list")
                .options(Toolbox.KEYRING)
                .with(Command.Trait.PASSPHRASES)
                .dispatchesTo(subcommands));
    }

    private static Command show(Algorithms algorithms) {
        return new NameLists()
                .with("hash", "Hash functions", () -> algorithms.names(Hash.class))
                .with("ec", "Elliptic curves", () -> algorithms.names(NamedGroup.Curve.class))
                .with("dh", "Diffie-Hellman groups", () -> algorithms.names(NamedGroup.Prime.class))
                .with("keygen", "Key generators", () -> algorithms.names(KeyGenerator.class))
                .with("seed", "Seed generators", () -> Seeds.generators(algorithms))
                .with("fpres", "Fingerprint styles", Presentation::names)
                .command("List the algorithms, curves and groups available", "key show keygen");
    }
}
