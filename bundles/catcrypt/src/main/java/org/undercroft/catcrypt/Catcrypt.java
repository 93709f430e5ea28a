package org.undercroft.catcrypt;

import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.key.Keyrings;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.catcrypt.bulk.Transform;
import org.undercroft.envelope.command.PemCommands;
import org.undercroft.envelope.command.ShowCommand;
import org.undercroft.envelope.keys.KeyFinder;

/** The {@code catcrypt} tool. */
@Component
public final class Catcrypt implements CommandProvider {
    private static final String NAME = "catcrypt";

    private final Algorithms algorithms;
    private final Keyrings keyrings;

    @Activate
    public Catcrypt(@Reference Algorithms algorithms, @Reference Keyrings keyrings) {
        this.algorithms = algorithms;
        this.keyrings = keyrings;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named(NAME, "Encrypt and decrypt files")
                .example("catcrypt encrypt -k bob -o report.enc report.pdf")
                .example("catcrypt decrypt -o report.pdf report.enc")
                .options(KeyFinder.KEYRING)
                .with(Command.Trait.PASSPHRASES)
                .dispatchesTo(List.of(
                        new EncryptCommand(algorithms, keyrings).command(),
                        new DecryptCommand(algorithms, keyrings).command(),
                        PemCommands.encode(NAME),
                        PemCommands.decode(NAME),
                        show())));
    }

    private Command show() {
        return new ShowCommand(algorithms)
                .with("kem", "Key-encapsulation mechanisms", Kem.class)
                .with("bulk", "Bulk transforms", Transform::words)
                .with("cipher", "Ciphers", Cipher.class)
                .with("aead", "Authenticated encryption schemes", Aead.class)
                .with("mac", "Message authentication codes", Mac.class)
                .with("kdf", "Key derivation functions", Cipher.class)
                .build(NAME);
    }
}
