package org.undercroft.pubkey.generate;

import java.util.Optional;
import java.util.Set;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.pubkey.group.CurveGroup;
import org.undercroft.pubkey.group.CyclicGroup;

/** Makes a key that holds a group, and perhaps a key pair in it. */
public record GroupKeyGenerator(String name, GroupSource source, Content content) implements KeyGenerator {
    /** What the key holds. */
    public enum Content {
        PARAMETERS,
        PAIR
    }

    @Override
    public Set<Setting> settings() {
        return source.settings();
    }

    @Override
    public KeyData generate(Request request) {
        CyclicGroup group = group(request);
        if (content == Content.PAIR && group.defect().isPresent()) {
            throw new CroftException(
                    "no key can be made in this group: " + group.defect().get());
        }
        if (request.setting(Setting.GROUP).isPresent() && !request.quiet()) {
            group.flaw().ifPresent(flaw -> request.warn("the group fails a check: " + flaw));
        }
        if (content == Content.PARAMETERS) {
            // The caller judges a key's strength by its numbers, and a curve's parameter key has none.
            if (group instanceof CurveGroup && group.undersized()) {
                request.warn("warning: weak key (a curve of %d bits is too small)".formatted(group.orderBits()));
            }
            return group.parameterData();
        }
        return group.pairData(group.randomInteger(request.random()))
                .orElseThrow(() -> new CroftException("no key can be made in this group: its order is not as stated"));
    }

    private CyclicGroup group(Request request) {
        boolean chosen =
                settings().stream().anyMatch(setting -> request.setting(setting).isPresent());
        // A key with trivial contents passes on only its attributes.
        Optional<Key> parameters = request.parameters().filter(key -> !(key.data() instanceof KeyData.Text));
        if (parameters.isEmpty()) {
            return chosen || content == Content.PARAMETERS ? source.choose(request) : source.standard(request);
        }
        CyclicGroup inherited = source.inherit(parameters.get());
        if (chosen) {
            throw new UsageException("key '%s' already fixes the group; drop -p, or the options that choose a group"
                    .formatted(parameters.get().name()));
        }
        return inherited;
    }
}
