package org.undercroft.pubkey;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.KeyGenerator;

/** One run of a generator, described as on a command line, with what it reported. */
public final class Generation implements KeyGenerator.Request {
    private static final Map<Character, KeyGenerator.Setting> OPTIONS = Map.of(
            'b', KeyGenerator.Setting.BITS,
            'B', KeyGenerator.Setting.SUBGROUP_BITS,
            'C', KeyGenerator.Setting.GROUP,
            'E', KeyGenerator.Setting.PUBLIC_EXPONENT,
            'L', KeyGenerator.Setting.LIM_LEE,
            'K', KeyGenerator.Setting.KCDSA,
            'S', KeyGenerator.Setting.SUBGROUP);

    public final List<String> warnings = new ArrayList<>();

    private final String generator;
    private final Map<KeyGenerator.Setting, String> settings = new HashMap<>();
    private final Map<String, String> attributes = new HashMap<>();
    private SecureRandom random = Fixtures.seeded("undercroft");
    private Optional<Key> parameters = Optional.empty();
    private Consumer<String> progress = _ -> {};
    private boolean seeded;
    private boolean quiet;

    public Generation(String line) {
        String[] parts = line.split(" -(?=[A-Za-z])", -1);
        generator = parts[0];
        for (String option : List.of(parts).subList(1, parts.length)) {
            if (option.equals("q")) {
                quiet = true;
            } else {
                settings.put(OPTIONS.get(option.charAt(0)), option.substring(1).strip());
            }
        }
    }

    /** As with {@code -s}. */
    public Generation seededBy(SecureRandom stream) {
        random = stream;
        seeded = true;
        return this;
    }

    public Generation inheriting(Key key) {
        parameters = Optional.of(key);
        return this;
    }

    public Generation reporting(Consumer<String> listener) {
        progress = listener;
        return this;
    }

    public Key run() {
        KeyGenerator chosen = Fixtures.ALGORITHMS.require(KeyGenerator.class, generator);
        assertThat(chosen.settings().containsAll(settings.keySet())).isTrue();
        return Fixtures.key(chosen.generate(this), attributes);
    }

    @Override
    public Optional<String> setting(KeyGenerator.Setting setting) {
        return Optional.ofNullable(settings.get(setting));
    }

    @Override
    public Optional<Key> parameters() {
        return parameters;
    }

    @Override
    public SecureRandom random() {
        return random;
    }

    @Override
    public boolean seeded() {
        return seeded;
    }

    @Override
    public boolean quiet() {
        return quiet;
    }

    @Override
    public void progress(String stage) {
        progress.accept(stage);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void attribute(String name, String value) {
        attributes.put(name, value);
    }
}
