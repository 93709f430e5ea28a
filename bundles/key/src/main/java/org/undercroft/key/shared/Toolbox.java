package org.undercroft.key.shared;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Completer;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Dates;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyrings;
import org.undercroft.api.pubkey.KeyInterchange;

/** The services that the subcommands use, and the completions drawn from them. */
public final class Toolbox {
    public static final Option KEYRING = Option.valued("-k --keyring", "FILE", "Use this keyring, not ./keyring");

    private final Keyrings keyrings;
    private final Dates dates;
    private final Algorithms algorithms;
    private final @Nullable KeyInterchange interchange;

    public Toolbox(Keyrings keyrings, Dates dates, Algorithms algorithms, @Nullable KeyInterchange interchange) {
        this.keyrings = keyrings;
        this.dates = dates;
        this.algorithms = algorithms;
        this.interchange = interchange;
    }

    public Keyrings keyrings() {
        return keyrings;
    }

    public Dates dates() {
        return dates;
    }

    public Algorithms algorithms() {
        return algorithms;
    }

    public KeyInterchange interchange() {
        if (interchange == null) {
            throw new CroftException("no running bundle converts keys; start the feature pubkey");
        }
        return interchange;
    }

    /** The keyring that {@code call} works on. */
    public Ring ring(Invocation call) {
        return new Ring(keyrings, fileOf(call), call::warn);
    }

    /** Completes the name of a key. */
    public Completer tags() {
        return call -> keyrings.reportingTo(_ -> {}).read(fileOf(call)).keys().stream()
                .map(Key::name)
                .toList();
    }

    /** Completes the name of an algorithm. */
    public Completer names(Class<? extends Algorithm> kind) {
        return _ -> algorithms.names(kind);
    }

    private static Path fileOf(Invocation call) {
        return call.resolve(call.value(KEYRING).orElse("keyring"));
    }
}
