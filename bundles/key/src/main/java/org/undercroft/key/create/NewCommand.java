package org.undercroft.key.create;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.key.shared.Assignments;
import org.undercroft.key.shared.Ring;
import org.undercroft.key.shared.Toolbox;

/** {@code key new}: makes the right key for a purpose, with no cryptographic choices to make. */
public final class NewCommand {
    private static final Option POST_QUANTUM = Option.flag("--pq", "Resist quantum computers (for encrypt and sign)");

    private final Toolbox tools;

    public NewCommand(Toolbox tools) {
        this.tools = tools;
    }

    public Command command() {
        return Command.named("new", "Make the right key for a purpose")
                .example("key new --for encrypt alice")
                .example("key new --for sign --pq --lock releases")
                .options(Purpose.OPTION, POST_QUANTUM, Draft.LASTING_EXPIRE, Draft.COMMENT, Draft.LOCK, Draft.RETAG)
                .operands(Operand.one("TAG"))
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        Purpose purpose = Purpose.chosenIn(call)
                .orElseThrow(() -> new UsageException("say what the key is for: --for encrypt, sign, vpn or cookie"));
        String algorithm = call.has(POST_QUANTUM) ? purpose.postQuantumAlgorithm() : purpose.algorithm();
        String tag = call.operands().getFirst();
        if (tag.isEmpty()) {
            throw new UsageException("the tag is empty");
        }
        KeyGenerator generator = tools.algorithms().require(KeyGenerator.class, algorithm);
        Ring ring = tools.ring(call);
        Draft draft = new Draft(
                tools, call, ring, tag, call.value(Draft.LASTING_EXPIRE).orElse("forever"));
        String type = purpose.typeFor(algorithm);
        Assignments none = new Assignments(List.of());
        draft.check(type, none);

        Map<String, String> attributes = new LinkedHashMap<>(purpose.attributesFor(algorithm));
        SecureRandom random = new Randomness(tools).keyedByDefault(call, ring);
        KeyData data = new Generation(call, Map.of(), null, random, false, attributes).run(generator);
        draft.store(draft.key(type, algorithm, data, attributes, none));
        return 0;
    }
}
