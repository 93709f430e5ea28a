package org.undercroft.key.view;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.key.shared.Filter;
import org.undercroft.key.shared.Ring;
import org.undercroft.key.shared.Toolbox;
import org.undercroft.support.Printable;

/** {@code key fingerprint} and {@code key verify}. */
public final class FingerprintCommands {
    private static final Option STYLE = Option.valued("-p --presentation", "STYLE", "hex (the default) or base32")
            .completedBy(_ -> Presentation.names());

    private final Toolbox tools;
    private final Option algorithm;

    public FingerprintCommands(Toolbox tools) {
        this.tools = tools;
        algorithm = Option.valued("-a --algorithm", "HASH", "One of: key show hash (default: rmd160)")
                .completedBy(tools.names(Hash.class));
    }

    public List<Command> commands() {
        return List.of(
                Command.named("fingerprint", "Print a hash of each key's public parts")
                        .example("key fingerprint -a sha256 alice")
                        .options(Filter.OPTION, STYLE, algorithm)
                        .operands(Operand.any("TAG").completedBy(tools.tags()))
                        .runs(this::print),
                Command.named("verify", "Check a key against a fingerprint")
                        .example("key verify alice fb47344e-09bfcd0e-e986c772-48edc231-861cb5fb")
                        .options(Filter.OPTION, STYLE, algorithm)
                        .operands(Operand.one("TAG").completedBy(tools.tags()), Operand.oneOrMore("FINGERPRINT"))
                        .runs(this::verify));
    }

    private int print(Invocation call) throws IOException {
        Presentation style = style(call);
        Predicate<KeyData.Leaf> filter = filter(call);
        Hash hash = hash(call);
        Ring ring = tools.ring(call);
        for (Key key : ring.select(call.operands())) {
            if (!call.operands().isEmpty() || key.data().select(filter).isPresent()) {
                call.println(style.format(fingerprint(key, hash, filter)) + " " + Printable.of(key.fullTag()));
            }
        }
        return ring.statusAfter(call.operands());
    }

    private int verify(Invocation call) throws IOException {
        Presentation style = style(call);
        List<String> words = call.operands();
        Key key = tools.ring(call).read().require(words.getFirst());
        if (!style.matches(
                String.join("", words.subList(1, words.size())), fingerprint(key, hash(call), filter(call)))) {
            throw new CroftException("key '%s' does not match the fingerprint; do not trust it".formatted(key.name()));
        }
        return 0;
    }

    private byte[] fingerprint(Key key, Hash hash, Predicate<KeyData.Leaf> filter) {
        if (key.data().select(filter).isEmpty()) {
            throw Filter.nothingMatches(key);
        }
        return tools.keyrings().fingerprint(key, hash, filter);
    }

    private Hash hash(Invocation call) {
        return tools.algorithms().require(Hash.class, call.value(algorithm).orElse("rmd160"));
    }

    private static Presentation style(Invocation call) {
        return call.value(STYLE).map(Presentation::named).orElse(Presentation.HEX);
    }

    private static Predicate<KeyData.Leaf> filter(Invocation call) {
        return Filter.of(call).orElse(Filter.SECRET.negate());
    }
}
