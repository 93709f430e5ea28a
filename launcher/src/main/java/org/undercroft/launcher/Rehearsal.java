package org.undercroft.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.undercroft.host.Caller;
import org.undercroft.host.Shell;
import org.undercroft.launcher.framework.Installation;
import org.undercroft.launcher.terminal.ThisProcess;
import org.undercroft.support.Problems;
import org.undercroft.support.TextFiles;

/** Runs the tool command lines of a file in one JVM, so that the build can record their classes in a start-up cache. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) {
        Caller caller = ThisProcess.asCaller();
        int status = 1;
        try {
            rehearse(Path.of(arguments[0]), caller);
            status = 0;
        } catch (IOException e) {
            caller.complain(Problems.describe(e));
        } finally {
            System.exit(status); // The framework's threads would keep the process alive.
        }
    }

    private static void rehearse(Path file, Caller caller) throws IOException {
        List<List<String>> lines = TextFiles.read(file, Shell.SCRIPT_LIMIT)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> List.of(line.split(" +")))
                .toList();
        List<String> features = lines.stream().map(List::getFirst).distinct().toList();
        try (ToolBox tools = ToolBox.open(Installation.ofThisProcess(), Home.at("."), features)) {
            for (List<String> line : lines) {
                if (tools.run(line, caller) != 0) {
                    throw new IOException("failed: " + String.join(" ", line));
                }
            }
        }
    }
}
