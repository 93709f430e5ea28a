package org.undercroft.cookie;

import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.key.Dates;
import org.undercroft.api.key.Keyrings;
import org.undercroft.support.NameLists;

/** The {@code cookie} command. */
@Component
public final class CookieTool implements CommandProvider {
    private final CookieKeys keys;
    private final Dates dates;
    private final Algorithms algorithms;

    @Activate
    public CookieTool(@Reference Keyrings keyrings, @Reference Dates dates, @Reference Algorithms algorithms) {
        this.keys = new CookieKeys(keyrings, algorithms);
        this.dates = dates;
        this.algorithms = algorithms;
    }

    @Override
    public List<Command> commands() {
        Command show = new NameLists()
                .with("mac", "Message authentication codes", () -> algorithms.names(Mac.class))
                .command("List the algorithms available", "cookie show mac");
        return List.of(Command.named("cookie", "Make and check short tokens that expire")
                .example("cookie generate -e '+2 days' alice@example.org")
                .options(CookieKeys.KEYRING)
                .with(Command.Trait.PASSPHRASES)
                .dispatchesTo(
                        List.of(new GenerateCommand(keys, dates).command(), new VerifyCommand(keys).command(), show)));
    }
}
