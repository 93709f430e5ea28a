package org.undercroft.commands;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Completer;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.host.Caller;
import org.undercroft.support.FileNames;

/** Completes the word being typed: a subcommand, an option, or a value. */
final class Completion {
    private static final int LIMIT = 2000;

    private final Arguments arguments;
    private final Caller caller;
    private final String partial;

    private Completion(Arguments arguments, Caller caller, String partial) {
        this.arguments = arguments;
        this.caller = caller;
        this.partial = partial;
    }

    /** {@code words} follow the command's name, and the last is the one being typed. */
    static List<String> of(Syntax syntax, List<String> words, Caller caller) {
        String partial = words.getLast();
        try {
            Arguments arguments = new Arguments(syntax);
            arguments.read(words.subList(0, words.size() - 1));
            return new Completion(arguments, caller, partial)
                    .candidates().stream()
                            .filter(candidate -> candidate.startsWith(partial))
                            .distinct()
                            .sorted()
                            .limit(LIMIT)
                            .toList();
        } catch (IOException | RuntimeException _) {
            return List.of(); // Running the line will say what is wrong with it.
        }
    }

    private Collection<String> candidates() throws IOException {
        Syntax syntax = arguments.syntax();
        Optional<Option> option = arguments.awaitingValue();
        if (option.isPresent()) {
            return values(option.get().label().orElseThrow(), option.get().completer());
        }
        if (partial.startsWith("-")) {
            return syntax.options().stream().map(Option::toString).toList();
        }
        if (syntax.dispatches()) {
            return Stream.concat(
                            Stream.of("help"),
                            syntax.command().subcommands().stream().map(Command::name))
                    .toList();
        }
        List<Operand> places = syntax.command().operands();
        int position = arguments.operands().size();
        if (places.isEmpty() || (position >= places.size() && !places.getLast().repeats())) {
            return List.of();
        }
        Operand place = places.get(Math.min(position, places.size() - 1));
        return values(place.label(), place.completer());
    }

    private Collection<String> values(String label, Optional<Completer> completer) throws IOException {
        if (completer.isPresent()) {
            Caller.Streams none = new Caller.Streams(
                    InputStream.nullInputStream(),
                    OutputStream.nullOutputStream(),
                    OutputStream.nullOutputStream(),
                    false,
                    false);
            try (Call soFar = new Call(arguments, caller.with(none), null, null)) {
                return completer.get().candidates(soFar);
            }
        }
        return label.equals("FILE") || label.equals("DIR")
                ? FileNames.startingWith(partial, caller.directory(), label.equals("DIR"))
                : List.of();
    }
}
