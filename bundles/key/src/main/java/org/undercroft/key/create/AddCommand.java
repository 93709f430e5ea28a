package org.undercroft.key.create;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.api.pubkey.KeyGenerator.Setting;
import org.undercroft.api.pubkey.NamedGroup;
import org.undercroft.key.shared.Assignments;
import org.undercroft.key.shared.Filter;
import org.undercroft.key.shared.Ring;
import org.undercroft.key.shared.Seeds;
import org.undercroft.key.shared.Toolbox;

/** {@code key add}: makes a key exactly as asked. */
public final class AddCommand {
    private static final int MOST_BITS = 1 << 18;

    private static final Option TAG = Option.valued("-t --tag", "TAG", "Give the key this tag");
    private static final Option EXPIRE =
            Option.valued("-e --expire", "DATE", "When the key expires, or forever (default: +2 weeks)");
    private static final Option QUIET =
            Option.flag("-q --quiet", "Show no progress, and skip slow checks of a given group");

    private final Toolbox tools;
    private final Option algorithm;
    private final Option parameters;
    private final Map<Setting, Option> settings = new EnumMap<>(Setting.class);
    private final Randomness randomness;

    public AddCommand(Toolbox tools) {
        this.tools = tools;
        algorithm = Option.valued("-a --algorithm", "ALGORITHM", "One of: key show keygen (default: binary)")
                .completedBy(tools.names(KeyGenerator.class));
        parameters = Option.valued("-p --parameters", "TAG", "Copy parameters and attributes from this key")
                .completedBy(tools.tags());
        randomness = new Randomness(tools);
        settings.put(Setting.BITS, Option.valued("-b --bits", "BITS", "The size of the key"));
        settings.put(Setting.SUBGROUP_BITS, Option.valued("-B --qbits", "BITS", "The size of the subgroup"));
        settings.put(
                Setting.GROUP,
                Option.valued("-C --curve", "GROUP", "A curve or group, by name or in full")
                        .completedBy(_ -> groupNames()));
        settings.put(Setting.PUBLIC_EXPONENT, Option.valued("-E --public-exponent", "E", "For RSA (default: 65537)"));
        settings.put(Setting.LIM_LEE, Option.flag("-L --lim-lee", "Make a Lim-Lee prime"));
        settings.put(Setting.KCDSA, Option.flag("-K --kcdsa", "Make a KCDSA prime"));
        settings.put(Setting.SUBGROUP, Option.flag("-S --subgroup", "With -L, use a subgroup of prime order"));
    }

    public Command command() {
        return Command.named("add", "Make a key, with every choice open")
                .example("key add -a rsa -b 4096 -t alice -e '+2 years' ccsig-rsapss")
                .example("key add -a ec -C nist-p256 -t bob -e forever cckem-ec cipher=serpent-cbc")
                .options(algorithm, TAG, Draft.RETAG, EXPIRE, Draft.COMMENT, Draft.LOCK, QUIET, parameters)
                .options(settings.values().toArray(Option[]::new))
                .options(randomness.options())
                .operands(Operand.one("TYPE"), Operand.any("NAME=VALUE"))
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        List<String> words = call.operands();
        Assignments assignments = new Assignments(words.subList(1, words.size()));
        KeyGenerator generator = tools.algorithms()
                .require(KeyGenerator.class, call.value(algorithm).orElse("binary"));
        Map<Setting, String> chosen = settingsFor(generator, call);
        Ring ring = tools.ring(call);
        Draft draft = new Draft(
                tools,
                call,
                ring,
                call.value(TAG).orElse(""),
                call.value(EXPIRE).orElse("+2 weeks"));
        draft.check(words.getFirst(), assignments);

        Map<String, String> attributes = new LinkedHashMap<>();
        Key parent = null;
        if (call.has(parameters)) {
            parent = ring.read().require(call.value(parameters).orElseThrow());
            if (parent.data() instanceof KeyData.Locked) {
                parent = tools.keyrings().unlock(parent, call.passphrases());
            }
            attributes.putAll(parent.attributes());
            attributes.keySet().removeAll(List.of(Seeds.SEED, Seeds.ALGORITHM));
        }
        Map<String, String> seeding = new LinkedHashMap<>();
        SecureRandom random = randomness.choose(call, ring, seeding);
        KeyData data = new Generation(call, chosen, parent, random, call.has(QUIET), attributes).run(generator);
        if (Filter.hasSecret(data)) {
            // A seed that the generator chose made only the group. Without this attribute it counts as public.
            attributes.remove(Seeds.ALGORITHM);
        }
        attributes.putAll(seeding);

        Key key = draft.key(words.getFirst(), generator.name(), data, attributes, assignments);
        draft.store(key);
        if (!call.has(algorithm) && parent == null) {
            Purpose.of(key.type())
                    .filter(purpose -> !purpose.suitsPlainKey(key))
                    .ifPresent(_ -> call.warn(
                            "made a plain binary key, which may not suit the type '%s'; choose an algorithm with -a, or use: key new"
                                    .formatted(key.type())));
        }
        if (!call.has(EXPIRE) && call.errIsTerminal() && !call.has(QUIET)) {
            call.warn("key '%s' lasts two weeks, because no -e was given".formatted(key.name()));
        }
        return 0;
    }

    private Map<Setting, String> settingsFor(KeyGenerator generator, Invocation call) {
        Map<Setting, String> chosen = new EnumMap<>(Setting.class);
        settings.forEach((setting, option) -> {
            if (!call.has(option)) {
                return;
            }
            if (!generator.settings().contains(setting)) {
                throw new UsageException("the algorithm '%s' has no use for %s"
                        .formatted(generator.name(), String.join("/", option.spellings())));
            }
            chosen.put(
                    setting,
                    switch (setting) {
                        case BITS, SUBGROUP_BITS ->
                            Integer.toString(call.number(option, 1, MOST_BITS).orElseThrow());
                        case GROUP, PUBLIC_EXPONENT -> call.value(option).orElseThrow();
                        case LIM_LEE, KCDSA, SUBGROUP -> "";
                    });
        });
        return chosen;
    }

    private Set<String> groupNames() {
        Set<String> names = new TreeSet<>(tools.algorithms().names(NamedGroup.Curve.class));
        names.addAll(tools.algorithms().names(NamedGroup.Prime.class));
        return names;
    }
}
