package org.undercroft.catsign;

import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Dates;
import org.undercroft.api.key.Keyrings;
import org.undercroft.envelope.command.PemCommands;
import org.undercroft.envelope.command.ShowCommand;
import org.undercroft.envelope.keys.KeyFinder;

/** The {@code catsign} tool. */
@Component
public final class Catsign implements CommandProvider {
    private static final String NAME = "catsign";

    private final Algorithms algorithms;
    private final Keyrings keyrings;
    private final Dates dates;

    @Activate
    public Catsign(@Reference Algorithms algorithms, @Reference Keyrings keyrings, @Reference Dates dates) {
        this.algorithms = algorithms;
        this.keyrings = keyrings;
        this.dates = dates;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named(NAME, "Sign files and verify signatures")
                .example("catsign sign -b -d -o release.sig release.tar")
                .example("catsign verify release.sig release.tar")
                .options(KeyFinder.KEYRING)
                .with(Command.Trait.PASSPHRASES)
                .dispatchesTo(List.of(
                        new SignCommand(algorithms, keyrings).command(),
                        new VerifyCommand(algorithms, keyrings, dates).command(),
                        new InfoCommand(keyrings).command(),
                        new FormatCommand().command(),
                        PemCommands.encode(NAME),
                        PemCommands.decode(NAME),
                        new ShowCommand(algorithms).build(NAME))));
    }
}
