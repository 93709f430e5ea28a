package org.undercroft.it.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undercroft.host.Caller;
import org.undercroft.host.Shell;
import org.undercroft.host.Signals;
import org.undercroft.launcher.control.RemoteSession;
import org.undercroft.testkit.Outcome;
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

    /** Like {@code line(line).run()}, but attaches from this process, which is much quicker. */
    Outcome run(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Caller.Streams streams = new Caller.Streams(InputStream.nullInputStream(), out, err, false, false);
        Caller caller = new Caller(streams, folder, folder, Map.of(), _ -> Optional.empty(), new Signals());
        try (Shell.Session session =
                RemoteSession.attach(home().resolve("run/control"), caller).orElseThrow()) {
            int status =
                    session.execute(new Shell.Script("-c", line, List.of())).status();
            return new Outcome(status, out.toByteArray(), err.toString(UTF_8));
        } catch (IOException e) {
            throw new AssertionError(line + " failed:\n" + process.err(), e);
        }
    }

    /** The output of a line that must succeed. */
    String succeeds(String line) {
        Outcome outcome = run(line);
        assertThat(outcome.status()).as("%s: %s", line, outcome).isZero();
        return outcome.out();
    }

    Path home() {
        return folder.resolve("home");
    }

    @Override
    public void close() {
        process.close();
    }
}
