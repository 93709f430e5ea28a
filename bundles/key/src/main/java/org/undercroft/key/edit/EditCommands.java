package org.undercroft.key.edit;

import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.key.shared.Assignments;
import org.undercroft.key.shared.Ring;
import org.undercroft.key.shared.Toolbox;
import org.undercroft.support.Printable;

/** The subcommands that change what a keyring says about its keys, and the one that reads an attribute back. */
public final class EditCommands {
    private static final Option RETAG = Option.flag("-r --retag", "Take the tag from any key that has it");

    private final Toolbox tools;

    public EditCommands(Toolbox tools) {
        this.tools = tools;
    }

    public List<Command> commands() {
        Operand key = Operand.one("TAG").completedBy(tools.tags());
        Operand keys = Operand.oneOrMore("TAG").completedBy(tools.tags());
        return List.of(
                Command.named("expire", "Stop keys being chosen for new work")
                        .example("key expire alice")
                        .operands(keys)
                        .runs(this::expire),
                Command.named("delete", "Remove keys for good")
                        .example("key delete alice")
                        .operands(keys)
                        .runs(this::delete),
                Command.named("tag", "Change or remove a key's tag")
                        .example("key tag alice alice-2030")
                        .options(RETAG)
                        .operands(key, Operand.optional("NEW-TAG"))
                        .runs(this::tag),
                Command.named("comment", "Change or remove a key's comment")
                        .example("key comment alice 'on the old laptop'")
                        .operands(key, Operand.optional("COMMENT"))
                        .runs(this::comment),
                Command.named("setattr", "Set attributes, or remove them with NAME=")
                        .example("key setattr alice hash=sha512 owner=")
                        .operands(key, Operand.oneOrMore("NAME=VALUE"))
                        .runs(this::setAttributes),
                Command.named("getattr", "Print the value of an attribute")
                        .example("key getattr alice hash")
                        .operands(
                                key,
                                Operand.one("NAME")
                                        .completedBy(
                                                call -> named(call).attributes().keySet()))
                        .runs(this::getAttribute),
                Command.named("tidy", "Drop the keys that are past their deletion time")
                        .example("key tidy")
                        .runs(this::tidy));
    }

    private int expire(Invocation call) throws IOException {
        Instant now = Instant.now();
        tools.ring(call).update(keyring -> {
            for (Key key : all(call, keyring)) {
                if (!key.expiredAt(now)) {
                    // The key must stay for as long as it would have: what it protects may still need it.
                    keyring.put(key.withTimes(now, Collections.max(List.of(key.expiry(), key.deletion()))));
                }
            }
        });
        return 0;
    }

    private int delete(Invocation call) throws IOException {
        tools.ring(call).update(keyring -> all(call, keyring).forEach(key -> keyring.remove(key.id())));
        return 0;
    }

    private int tag(Invocation call) throws IOException {
        tools.ring(call).update(keyring -> {
            Key key = keyring.require(call.operands().getFirst());
            String tag = secondOperand(call);
            if (!tag.equals(key.tag())) {
                Ring.freeTag(keyring, tag, call.has(RETAG));
                keyring.put(key.withTag(tag));
            }
        });
        return 0;
    }

    private int comment(Invocation call) throws IOException {
        return change(call, key -> key.withComment(secondOperand(call)));
    }

    private int setAttributes(Invocation call) throws IOException {
        Assignments assignments =
                new Assignments(call.operands().subList(1, call.operands().size()));
        return change(call, key -> key.withAttributes(assignments.appliedTo(key.attributes())));
    }

    private int getAttribute(Invocation call) throws IOException {
        Key key = named(call);
        String name = secondOperand(call);
        String value = key.attribute(name)
                .orElseThrow(
                        () -> new CroftException("key '%s' has no attribute '%s'; see those it has with: key list -v %s"
                                .formatted(key.name(), name, key.name())));
        call.println(call.outIsTerminal() ? Printable.of(value) : value);
        return 0;
    }

    private int tidy(Invocation call) throws IOException {
        Ring ring = tools.ring(call);
        ring.update(_ -> {});
        return ring.statusAfter(List.of());
    }

    private int change(Invocation call, UnaryOperator<Key> change) throws IOException {
        tools.ring(call)
                .update(keyring ->
                        keyring.put(change.apply(keyring.require(call.operands().getFirst()))));
        return 0;
    }

    private Key named(Invocation call) throws IOException {
        return tools.ring(call).read().require(call.operands().getFirst());
    }

    /** Found before any is changed, so that naming a type twice cannot reach a second key. */
    private static List<Key> all(Invocation call, Keyring keyring) {
        return call.operands().stream().map(keyring::require).toList();
    }

    private static String secondOperand(Invocation call) {
        return call.operands().size() > 1 ? call.operands().get(1) : "";
    }
}
