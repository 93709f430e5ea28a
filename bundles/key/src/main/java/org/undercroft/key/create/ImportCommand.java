package org.undercroft.key.create;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.KeyInterchange;
import org.undercroft.key.shared.Assignments;
import org.undercroft.key.shared.Toolbox;
import org.undercroft.support.Printable;
import org.undercroft.support.TextFiles;

/** {@code key import}: adds a key that another program made. */
public final class ImportCommand {
    private static final int LARGEST_FILE = 1 << 20;
    private static final Option TAG = Option.valued("-t --tag", "TAG", "Give the key this tag");

    private final Toolbox tools;

    public ImportCommand(Toolbox tools) {
        this.tools = tools;
    }

    public Command command() {
        return Command.named("import", "Add a key from a PKCS#8, SubjectPublicKeyInfo or OpenSSH file")
                .example("key import -t alice id_ed25519")
                .example("key import --for sign -t bob rsa.pem")
                .options(TAG, Purpose.OPTION, Draft.LASTING_EXPIRE, Draft.COMMENT, Draft.LOCK, Draft.RETAG)
                .operands(Operand.one("FILE"), Operand.optional("TYPE"), Operand.any("NAME=VALUE"))
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        List<String> words = call.operands();
        boolean typed = words.size() > 1 && !words.get(1).contains("=");
        Assignments assignments = new Assignments(words.subList(typed ? 2 : 1, words.size()));
        Optional<Purpose> purpose = Purpose.chosenIn(call);
        if (typed && purpose.isPresent()) {
            throw new UsageException("give either --for or a type; a tag goes after -t");
        }
        Draft draft = new Draft(
                tools,
                call,
                tools.ring(call),
                call.value(TAG).orElse(""),
                call.value(Draft.LASTING_EXPIRE).orElse("forever"));
        KeyInterchange.Imported imported = read(words.getFirst(), call);
        String algorithm = imported.algorithm();

        String type;
        Map<String, String> attributes = Map.of();
        if (typed) {
            type = words.get(1);
        } else {
            Purpose use = purpose.orElseGet(() -> usualPurposeOf(algorithm));
            String scheme = use.schemeFor(algorithm, tools.algorithms())
                    .orElseThrow(() -> new CroftException(
                            "a key of the algorithm %s cannot be used with --for %s".formatted(algorithm, use)));
            type = use.typeFor(scheme);
            attributes = use.attributesFor(scheme);
        }
        draft.check(type, assignments);
        Key key = draft.key(type, algorithm, imported.data(), attributes, assignments);
        if (!call.has(Draft.COMMENT)) {
            key = key.withComment(Printable.of(imported.comment()));
        }
        draft.store(Draft.withId(key, idOf(key)));
        return 0;
    }

    private KeyInterchange.Imported read(String name, Invocation call) throws IOException {
        String text = name.equals("-")
                ? TextFiles.read(call.in(), "standard input", LARGEST_FILE)
                : TextFiles.read(call.resolve(name), LARGEST_FILE);
        try {
            return tools.interchange().read(text, call.passphrases());
        } catch (CroftException e) {
            throw new CroftException((name.equals("-") ? "standard input" : name) + ": " + e.getMessage(), e);
        }
    }

    /** Signing, if the algorithm can; it is what keys from other programs are mostly for. */
    private Purpose usualPurposeOf(String algorithm) {
        return Purpose.SIGN.schemeFor(algorithm, tools.algorithms()).isPresent() ? Purpose.SIGN : Purpose.ENCRYPT;
    }

    /** Messages name keys by id, so people who import the two halves of a key apart must get the same one. */
    private int idOf(Key key) {
        Key bare = Draft.withId(key, 0).withAttributes(Map.of());
        return ByteBuffer.wrap(
                        tools.keyrings().fingerprint(bare, tools.algorithms().require(Hash.class, "sha256")))
                .getInt();
    }
}
