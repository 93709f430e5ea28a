package org.undercroft.it.platform;

import java.nio.file.Path;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** A {@code croft serve} whose home is in {@code folder}. */
record ServedNode(Path folder, Running process) implements AutoCloseable {
    static ServedNode in(Path folder) {
        return new ServedNode(folder, Program.croft(folder, "serve").start().awaitText("ready in"));
    }

    Program line(String line) {
        return Program.croft(folder, "-c", line);
    }

    Path home() {
        return folder.resolve("home");
    }

    @Override
    public void close() {
        process.close();
    }
}
