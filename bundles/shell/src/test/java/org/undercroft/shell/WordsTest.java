package org.undercroft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.felix.gogo.runtime.Parser;
import org.undercroft.host.Caller;
import org.undercroft.host.Shell;
import org.undercroft.host.Signals;

class WordsTest {
    private final State state = new State(Path.of("."));

    private List<String> wordsOf(String line) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Caller.Streams streams = new Caller.Streams(InputStream.nullInputStream(), nowhere, nowhere, false, false);
        Caller caller =
                new Caller(streams, Path.of("."), Path.of("/dev/fd"), Map.of(), _ -> Optional.empty(), new Signals());
        Scope scope = Scope.of(new Shell.Script("test", line, List.of()), caller, state);
        Parser.Statement statement =
                (Parser.Statement) Interpreter.parse(line, scope).tokens().getFirst();
        return Values.words(new Words(new Interpreter(null)).evaluate(Words.join(statement.tokens()), scope));
    }

    @Property(seed = "1")
    void aPlainWordArrivesAsTyped(
            @ForAll
                    @Chars({'0', '1', '7', 'e', 'x', '.', '-', '+', ':', '=', ',', '*', '?', '~', '@', 'é'})
                    @StringLength(min = 1, max = 10)
                    String word) {
        assertThat(wordsOf("echo " + word + " [::1]:" + word)).containsExactly("echo", word, "[::1]:" + word);
    }

    @Property(seed = "2")
    void quotedTextAndVariablesAreNeverSyntax(
            @ForAll
                    @Chars({
                        '\'', '"', '\\', '$', '%', '(', ')', '{', '}', '[', ']', ' ', '\n', ';', '|', '#', '*', 'u', 'x'
                    })
                    @StringLength(max = 12)
                    String text) {
        state.variables().put("x", text);
        String quoted = "'" + text.replace("'", "'\\''") + "'";
        assertThat(wordsOf("echo " + quoted + " $x a$x \"<$x>\""))
                .containsExactly("echo", text, text, "a" + text, "<" + text + ">");
    }
}
