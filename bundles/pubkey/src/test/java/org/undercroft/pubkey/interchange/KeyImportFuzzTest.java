package org.undercroft.pubkey.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.key.KeyData;
import org.undercroft.pubkey.Fixtures;
import org.undercroft.testkit.fuzz.Choices;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** The files of other programs. The first byte chooses a PEM label to wrap the rest in, or none. */
class KeyImportFuzzTest extends FuzzTarget {
    private static final List<String> LABELS = List.of(
            "",
            "PUBLIC",
            "PRIVATE",
            "ENCRYPTED PRIVATE",
            "OPENSSH PRIVATE",
            "RSA PRIVATE",
            "DSA PRIVATE",
            "EC PRIVATE",
            "RSA PUBLIC");

    /** Stretching a passphrase is slow by design. */
    private static final Passphrases NONE = new Passphrases() {
        @Override
        public char[] existing(String what) {
            throw new CroftException("there is no passphrase");
        }

        @Override
        public char[] fresh(String what) {
            return existing(what);
        }
    };

    private final KeyFiles files = new KeyFiles(Fixtures.ALGORITHMS);

    @Override
    protected void examine(byte[] input) throws Exception {
        Choices choices = new Choices(input);
        String label = choices.among(LABELS);
        String text = label.isEmpty() ? text(choices.rest()) : PemBlock.write(label + " KEY", choices.rest());
        var imported = unless(CroftException.class, () -> files.read(text, NONE));
        Optional<String> exported =
                imported.isEmpty() ? Optional.empty() : export(imported.get().data());
        if (exported.isPresent()) {
            export(files.read(exported.get(), NONE).data())
                    .ifPresent(again -> assertThat(again).isEqualTo(exported.get()));
        }
    }

    /** Some keys have no standard form, and some public halves do not show which is theirs. */
    private Optional<String> export(KeyData data) throws Exception {
        return unless(CroftException.class, () -> files.writePublic(Fixtures.key(data)));
    }
}
