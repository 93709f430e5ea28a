package org.undercroft.fw.exec;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Source;
import org.undercroft.api.forward.Target;
import org.undercroft.api.forward.Words;

/** The kind {@code exec}: the standard input and output of a program. */
public final class ExecKind implements EndpointKind {
    private static final String ALL_BUT_THE_CLOSING_BRACKET = "{}[/,=:;.";

    private static final Setting<Boolean> LOGGING = Setting.flag("exec.logging|log", Setting.Trait.PREFERRED);
    private static final List<Setting<?>> SETTINGS = Stream.of(
                    List.<Setting<?>>of(LOGGING, Environment.SETTING), Confinement.SETTINGS)
            .flatMap(List::stream)
            .toList();

    @Override
    public String syntax() {
        return "[\".\"] (SHELL-COMMAND | [PROGRAM] \"[\" ARGV0 { ARGUMENT } \"]\")";
    }

    @Override
    public List<Setting<?>> sourceSettings() {
        return SETTINGS;
    }

    @Override
    public List<Setting<?>> targetSettings() {
        return SETTINGS;
    }

    @Override
    public Draft<Source> readSource(Words in) {
        return read(in)::complete;
    }

    @Override
    public Draft<Target> readTarget(Words in) {
        return read(in)::complete;
    }

    private static Draft<Executable> read(Words in) {
        int start = in.position();
        if (in.skip('.') && in.at('/')) {
            in.rewind(start);
        }
        String first = in.at('[') ? null : in.word("a quoted shell command, or arguments in square brackets", "");
        if (first != null && in.attached() && (in.at('.') || in.at('/'))) {
            throw in.error(start, "put quotes around a command or program that has '.' or '/' in it");
        }
        if (first != null && !in.at('[')) {
            return draft(first, "/bin/sh", List.of("/bin/sh", "-c", first));
        }
        in.skip('[');
        List<String> arguments = new ArrayList<>(List.of(in.word("a program", ALL_BUT_THE_CLOSING_BRACKET)));
        while (!in.skip(']')) {
            arguments.add(in.word("an argument or ']'", ALL_BUT_THE_CLOSING_BRACKET));
        }
        String program = first == null ? arguments.getFirst() : first;
        return draft(program, program, arguments);
    }

    private static Draft<Executable> draft(String label, String program, List<String> arguments) {
        return (settings, surroundings) -> new Executable(
                "exec:" + label,
                new Launch(program, arguments, Environment.of(settings), Confinement.of(settings, surroundings)),
                settings.last(LOGGING).orElse(true),
                surroundings);
    }
}
