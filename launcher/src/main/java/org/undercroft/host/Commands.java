package org.undercroft.host;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;

/** The service that runs the commands of every bundle. */
public interface Commands {
    /** Of a command that does not exist. */
    int NOT_FOUND = 127;

    /** The summary of each command, by name. */
    SortedMap<String, String> summaries();

    /** Runs a command to its end, reports any failure to the caller, and returns the exit status. */
    int run(List<String> words, Caller caller);

    /** Like {@link #run}, but a listing goes to {@code rows} unless JSON was asked for. */
    int capture(List<String> words, Caller caller, Consumer<List<? extends Map<String, ?>>> rows);

    /** Prints the help for a command, or for the subcommand that further words name. */
    int describe(List<String> words, Caller caller);

    /** What could replace the last of {@code words}, which is partly typed and is not the command's name. */
    List<String> complete(List<String> words, Caller caller);
}
