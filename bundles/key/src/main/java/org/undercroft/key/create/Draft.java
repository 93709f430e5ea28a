package org.undercroft.key.create;

import java.io.IOException;
import java.io.OutputStream;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.key.edit.LockCommands;
import org.undercroft.key.shared.Assignments;
import org.undercroft.key.shared.Ring;
import org.undercroft.key.shared.Seeds;
import org.undercroft.key.shared.Toolbox;
import org.undercroft.support.TimeZones;

/** The steps that every new key goes through, wherever its material comes from. */
final class Draft {
    static final Option COMMENT = Option.valued("-c --comment", "TEXT", "Attach a comment");
    static final Option LOCK = Option.flag("-l --lock", "Lock the secret parts with a passphrase");
    static final Option RETAG = Option.flag("-r --retag", "Take the tag from any key that has it");
    static final Option LASTING_EXPIRE =
            Option.valued("-e --expire", "DATE", "When the key expires (default: forever)");

    /** How long a key that has expired at birth is kept. */
    private static final Duration GRACE = Duration.ofDays(14);

    private final Toolbox tools;
    private final Invocation call;
    private final Ring ring;
    private final String tag;
    private final Instant now = Instant.now();
    private final Instant expiry;

    Draft(Toolbox tools, Invocation call, Ring ring, String tag, String expire) {
        this.tools = tools;
        this.call = call;
        this.ring = ring;
        this.tag = tag;
        expiry = tools.dates().parse(expire, now, TimeZones.of(call));
    }

    /** Fails now for what would otherwise fail after a long generation. */
    void check(String type, Assignments assignments) throws IOException {
        if (call.has(RETAG) && tag.isEmpty()) {
            throw new UsageException("--retag needs a tag, given with -t");
        }
        Key trial = new Key(
                0, type, tag, KeyData.Struct.empty(), expiry, Key.FOREVER, assignments.appliedTo(Map.of()), comment());
        tools.keyrings().write(OutputStream.nullOutputStream(), List.of(trial));
        if (!call.has(RETAG)) {
            ring.readIfPresent().ifPresent(keyring -> Ring.requireFreeTag(keyring, tag));
        }
    }

    Key key(String type, String generator, KeyData data, Map<String, String> inherited, Assignments assignments) {
        ModernAttributes modern = new ModernAttributes(tools.algorithms(), type, inherited, assignments);
        Map<String, String> attributes = modern.complete(generator);
        List<String> weak = new ArrayList<>();
        tools.algorithms()
                .find(KeyGenerator.class, generator)
                .filter(Algorithm::weak)
                .map(Algorithm::name)
                .or(() -> Strength.weakness(data))
                .ifPresent(weak::add);
        modern.review(call::warn, weak::add);
        if (!weak.isEmpty()) {
            call.warn("warning: %s %s weak; key new chooses strong algorithms"
                    .formatted(String.join(" and ", weak), weak.size() == 1 ? "is" : "are"));
        }
        Instant deletion = expiry.isAfter(now) ? expiry : now.plus(GRACE);
        if (Purpose.protectsFiles(type, attributes)) {
            deletion = Key.FOREVER;
        }
        return new Key(new SecureRandom().nextInt(), type, tag, data, expiry, deletion, attributes, comment());
    }

    /** Adds {@code key} to the keyring, under another id if its own is taken. */
    void store(Key key) throws IOException {
        Key finished = call.has(LOCK) ? LockCommands.withSecretsLocked(key, tools.keyrings(), call.passphrases()) : key;
        ring.createOrUpdate(keyring -> {
            Ring.freeTag(keyring, tag, call.has(RETAG));
            int id = key.id();
            while (keyring.byId(id).isPresent()) {
                id = new SecureRandom().nextInt();
            }
            keyring.put(withId(finished, id));
        });
        if (key.expiredAt(now)) {
            call.warn("warning: key '%s' has expired already".formatted(key.name()));
        }
        if (Seeds.reveal(key)) {
            call.warn("warning: the seed attribute gives this key away; remove it with: key setattr %s seed="
                    .formatted(key.name()));
        }
    }

    static Key withId(Key key, int id) {
        return new Key(
                id, key.type(), key.tag(), key.data(), key.expiry(), key.deletion(), key.attributes(), key.comment());
    }

    private String comment() {
        return call.value(COMMENT).orElse("");
    }
}
