package org.undercroft.key.shared;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Category;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;

/** A filter expression: a test of key components, by encoding, category and flags. */
public final class Filter {
    public static final Option OPTION = Option.valued(
                    "-f --filter", "FILTER", "Take only the components that match, as in -f -secret")
            .completedBy(_ -> words().keySet());

    public static final Predicate<KeyData.Leaf> ALL = _ -> true;
    public static final Predicate<KeyData.Leaf> SECRET =
            leaf -> leaf.flags().category().secret();

    /** Words that test the same aspect exclude each other. */
    private record Word(String aspect, Predicate<KeyData.Leaf> test) {}

    private Filter() {}

    /** The filter given with {@link #OPTION}. Repeats must all match. */
    public static Optional<Predicate<KeyData.Leaf>> of(Invocation call) {
        return call.has(OPTION) ? Optional.of(parse(String.join(",", call.values(OPTION)))) : Optional.empty();
    }

    public static boolean hasSecret(KeyData data) {
        return data.select(SECRET).isPresent();
    }

    public static KeyException nothingMatches(Key key) {
        String remedy = key.data() instanceof KeyData.Locked
                ? "the whole key is locked, so first run: key unlock "
                : "see its parts with: key list -vv ";
        return new KeyException(
                KeyException.Reason.UNSUITABLE,
                "no part of key '%s' matches the filter; %s%s".formatted(key.name(), remedy, key.name()));
    }

    private static Predicate<KeyData.Leaf> parse(String expression) {
        Map<String, Word> words = words();
        Map<String, String> chosen = new HashMap<>();
        Predicate<KeyData.Leaf> filter = ALL;
        for (String name : expression.strip().split("\\s*,\\s*", -1)) {
            Word word = words.get(name);
            if (word == null) {
                throw new UsageException(
                        "unknown filter flag '%s'; choose from: %s".formatted(name, String.join(" ", words.keySet())));
            }
            String rival = chosen.put(word.aspect(), name);
            if (rival != null && !rival.equals(name)) {
                throw new UsageException("no component can be both '%s' and '%s'".formatted(rival, name));
            }
            filter = filter.and(word.test());
        }
        return filter;
    }

    private static Map<String, Word> words() {
        Map<String, Word> words = new LinkedHashMap<>();
        for (String encoding : List.of("binary", "integer", "struct", "ec", "string", "encrypt")) {
            words.put(encoding, new Word("encoding", leaf -> encodingOf(leaf).equals(encoding)));
        }
        for (Category category : Category.values()) {
            words.put(
                    nameOf(category), new Word("category", leaf -> leaf.flags().category() == category));
        }
        words.put("burn", new Word("burn", leaf -> leaf.flags().burn()));
        words.put("-burn", new Word("burn", leaf -> !leaf.flags().burn()));
        words.put("secret", new Word("secrecy", SECRET));
        words.put("-secret", new Word("secrecy", SECRET.negate()));
        return words;
    }

    public static String encodingOf(KeyData data) {
        return switch (data) {
            case KeyData.Binary _ -> "binary";
            case KeyData.Int _ -> "integer";
            case KeyData.Struct _ -> "struct";
            case KeyData.Point _, KeyData.Infinity _ -> "ec";
            case KeyData.Text _ -> "string";
            case KeyData.Locked _ -> "encrypt";
        };
    }

    public static String nameOf(Category category) {
        return category.name().toLowerCase(Locale.ROOT);
    }
}
