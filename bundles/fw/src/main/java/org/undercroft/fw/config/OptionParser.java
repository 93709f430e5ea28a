package org.undercroft.fw.config;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercroft.api.forward.Setting;

/** Reads options, which may be qualified in full, in part, or by enclosing blocks. */
final class OptionParser {
    private final Lexer in;
    private final Vocabulary vocabulary;
    private final String context;
    private final Values values;
    private boolean affectsOnlyWhatFollows;

    /** {@code context} completes the phrase "is not ...". */
    OptionParser(Lexer in, Vocabulary vocabulary, String context, Values values) {
        this.in = in;
        this.vocabulary = vocabulary;
        this.context = context;
        this.values = values;
    }

    /** Reads one option, or one qualified block of them. */
    void option() {
        qualified(List.of());
    }

    /** Reads options in braces, if any come next. */
    void optionalBlock() {
        if (in.skip('{')) {
            block(List.of());
        }
    }

    /** Whether anything was read that, as a global option, does not reach back. */
    boolean affectsOnlyWhatFollows() {
        return affectsOnlyWhatFollows;
    }

    private void block(List<String> qualifiers) {
        while (!in.skip('}')) {
            if (!in.atWord()) {
                throw in.expected("an option or '}'");
            }
            qualified(qualifiers);
            in.skip(';');
        }
    }

    private void qualified(List<String> qualifiers) {
        int start = in.position();
        List<String> name = Stream.concat(qualifiers.stream(), Stream.of(in.word("an option", "")))
                .toList();
        if (vocabulary.hasQualifiers(name) && in.skip('.')) {
            qualified(name);
        } else if (!vocabulary.meanings(name).isEmpty() && !in.at('{')) {
            in.skip('=');
            value(name, start);
        } else if ((vocabulary.hasQualifiers(name) || !vocabulary.meanings(name).isEmpty()) && in.skip('{')) {
            block(name);
        } else if (!vocabulary.meanings(qualifiers).isEmpty()) {
            // The word is no name but the start of a value, as in env.HOME = /tmp.
            in.rewind(start);
            value(qualifiers, start);
        } else {
            String rest = in.at('.') && in.attached() ? in.word("an option", ".") : "";
            throw in.error(
                    start,
                    "%s is not %s; see: fw --options".formatted(Lexer.quoted(String.join(".", name) + rest), context));
        }
    }

    private void value(List<String> name, int start) {
        List<Setting<?>> meanings = vocabulary.meanings(name);
        if (meanings.size() > 1) {
            String choices = meanings.stream().map(Setting::toString).collect(Collectors.joining(" or "));
            throw in.error(start, "'%s' is ambiguous here; write %s".formatted(String.join(".", name), choices));
        }
        Setting<?> setting = meanings.getFirst();
        values.read(setting, name.getLast(), in);
        affectsOnlyWhatFollows |= !setting.has(Setting.Trait.REACHES_BACK);
    }
}
