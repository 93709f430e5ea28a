package org.undercroft.api.forward;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;
import org.undercroft.api.CroftException;

/**
 * A configuration being read: words, and the delimiters <code>{ } [ ] / , = : ; .</code> which stand alone. Every fault
 * is a {@link CroftException} that gives the file, line and column. A parameter {@code what} completes the phrase
 * "expected ...".
 */
@ProviderType
public interface Words {
    boolean at(char delimiter);

    boolean atWord();

    /** Whether what comes next touches what came before, with no space between. */
    boolean attached();

    /** Takes {@code delimiter} if it comes next. */
    boolean skip(char delimiter);

    /** Takes the next word if it is one of {@code keywords}. */
    boolean skip(String... keywords);

    /** Takes a word, in which the delimiters in {@code undelimited} count as letters. */
    String word(String what, String undelimited);

    /** Takes a {@link #word} and gives its meaning. It is an error if it has none. */
    <T> T value(String what, String undelimited, Function<String, Optional<T>> meaning);

    /** Takes a word that must be a key of {@code choices}, and gives its value. */
    default <T> T choice(String what, Map<String, T> choices) {
        return value(what, "", word -> Optional.ofNullable(choices.get(word)));
    }

    /** Takes a file's name, which may be in square brackets. */
    String fileName(String what);

    /** Where the next word or delimiter starts. */
    int position();

    /** Goes back to an earlier {@link #position}. */
    void rewind(int position);

    /** An error about whatever comes next. */
    CroftException expected(String what);

    CroftException error(int position, String problem);
}
