package org.undercroft.key.edit;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.Keyrings;
import org.undercroft.key.shared.Filter;
import org.undercroft.key.shared.Ring;
import org.undercroft.key.shared.Toolbox;

/** {@code key lock} and {@code key unlock}. Passphrases are asked for before the keyring's own lock is taken. */
public final class LockCommands {
    private final Toolbox tools;

    public LockCommands(Toolbox tools) {
        this.tools = tools;
    }

    public List<Command> commands() {
        Operand component = Operand.one("TAG[.COMPONENT]").completedBy(tools.tags());
        return List.of(
                Command.named("lock", "Lock a key or component with a passphrase, or change its passphrase")
                        .example("key lock alice.private")
                        .operands(component)
                        .runs(this::lock),
                Command.named("unlock", "Remove the passphrase from a key or component")
                        .example("key unlock alice")
                        .operands(component)
                        .runs(this::unlock));
    }

    /** {@code key} with its secret parts locked, and the rest left readable. */
    public static Key withSecretsLocked(Key key, Keyrings keyrings, Passphrases passphrases) throws IOException {
        if (!Filter.hasSecret(key.data())) {
            throw new UsageException("this key has no secret part for --lock to lock");
        }
        char[] passphrase = passphrases.fresh("key '" + key.name() + "'");
        try {
            return key.withData(lockSecrets(key.data(), keyrings, passphrase));
        } finally {
            Arrays.fill(passphrase, '\0');
        }
    }

    private static KeyData lockSecrets(KeyData data, Keyrings keyrings, char[] passphrase) {
        if (!Filter.hasSecret(data)) {
            return data;
        }
        if (data instanceof KeyData.Struct(var members)
                && data.select(Filter.SECRET.negate()).isPresent()) {
            Map<String, KeyData> locked = new LinkedHashMap<>(members);
            locked.replaceAll((_, member) -> lockSecrets(member, keyrings, passphrase));
            return new KeyData.Struct(locked);
        }
        return keyrings.lock(data, passphrase);
    }

    private int lock(Invocation call) throws IOException {
        Target target = new Target(tools.ring(call), call.operands().getFirst());
        KeyData open = opened(target, call);
        // Changing a passphrase should not lock away public parts that were readable.
        boolean partlyLocked = target.hasLock() && !(target.data instanceof KeyData.Locked) && Filter.hasSecret(open);
        char[] passphrase = call.passphrases().fresh("key '" + target.key.name() + "'");
        try {
            target.replace(
                    partlyLocked
                            ? lockSecrets(open, tools.keyrings(), passphrase)
                            : tools.keyrings().lock(open, passphrase));
        } finally {
            Arrays.fill(passphrase, '\0');
        }
        if (!target.hasLock() && target.path.isEmpty() && open.find("private").isPresent()) {
            call.warn("the public half is locked too; to leave it readable, unlock the key and lock %s.private"
                    .formatted(target.key.name()));
        }
        return 0;
    }

    private int unlock(Invocation call) throws IOException {
        Target target = new Target(tools.ring(call), call.operands().getFirst());
        if (!target.hasLock()) {
            throw new CroftException(
                    "key '%s' is not locked".formatted(call.operands().getFirst()));
        }
        target.replace(opened(target, call));
        return 0;
    }

    private KeyData opened(Target target, Invocation call) throws IOException {
        return tools.keyrings()
                .unlock(target.key.withData(target.data), call.passphrases())
                .data();
    }

    /** The component that a qualified tag names. */
    private static final class Target {
        private final Ring ring;
        private final Key key;
        private final String path;
        private final KeyData data;

        Target(Ring ring, String qualifiedTag) throws IOException {
            String[] parts = qualifiedTag.split("\\.", 2);
            if (qualifiedTag.endsWith(".") || qualifiedTag.contains("..")) {
                throw new UsageException("'%s' lacks a component's name after a dot".formatted(qualifiedTag));
            }
            this.ring = ring;
            key = ring.read().require(parts[0]);
            path = parts.length > 1 ? parts[1] : "";
            data = key.data()
                    .find(path)
                    .orElseThrow(() ->
                            new CroftException("key '%s' has no component '%s' outside a lock; see: key list -vv %s"
                                    .formatted(key.name(), path, key.name())));
        }

        boolean hasLock() {
            return data.select(KeyData.Locked.class::isInstance).isPresent();
        }

        void replace(KeyData changed) throws IOException {
            ring.update(keyring -> {
                Key current = keyring.byId(key.id())
                        .filter(found -> found.data().equals(key.data()))
                        .orElseThrow(() ->
                                new CroftException("key '%s' was changed meanwhile; try again".formatted(key.name())));
                keyring.put(current.withData(replaced(current.data(), path, changed)));
            });
        }

        private static KeyData replaced(KeyData within, String path, KeyData changed) {
            if (path.isEmpty()) {
                return changed;
            }
            String[] steps = path.split("\\.", 2);
            KeyData member = replaced(within.find(steps[0]).orElseThrow(), steps.length > 1 ? steps[1] : "", changed);
            return ((KeyData.Struct) within).with(steps[0], member);
        }
    }
}
