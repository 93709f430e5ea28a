package org.undercroft.fw.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.fw.os.Fds;
import org.undercroft.fw.os.Spawn;
import org.undercroft.support.NativeFunction;

/** All that is needed to start a program. */
record Launch(String program, List<String> arguments, Map<String, String> environment, Confinement confinement) {
    private static final int REPORT_DESCRIPTOR = 3;
    private static final int LONGEST_REPORT = 4096;
    private static final int PR_CAP_AMBIENT = 47;
    private static final int PR_CAP_AMBIENT_CLEAR_ALL = 4;
    private static final NativeFunction PRCTL = NativeFunction.libc("prctl");

    /**
     * Returns the process's id once the program itself is running. The calling thread loses its ambient capabilities,
     * which a node may have been given for the VPN's sake and the program would otherwise inherit.
     */
    int start(int input, int output, int errors) throws IOException {
        PRCTL.unchecked(PR_CAP_AMBIENT, PR_CAP_AMBIENT_CLEAR_ALL);
        Spawn spawn = confinement.needsHelper() ? confinement.helper(program, arguments, environment) : direct();
        spawn.give(input, 0).give(output, 1).give(errors, 2).afresh();
        try {
            return confinement.needsHelper() ? startHelper(spawn) : spawn.start();
        } catch (SystemCallException e) {
            throw new IOException("cannot run " + program + ": " + Fds.reason(e), e);
        }
    }

    private Spawn direct() throws IOException {
        String directory = confinement.directory().orElse(null);
        if (directory != null && !Files.isDirectory(Path.of(directory))) {
            throw new IOException("cannot enter " + directory + ": no such folder");
        }
        return new Spawn(program.contains("/") ? program : onPath(), arguments, environment).in(directory);
    }

    /** The C library would search this process's path, and not the program's. */
    private String onPath() throws IOException {
        Path here = Path.of(confinement.directory().orElse("")).toAbsolutePath();
        return Stream.of(environment.getOrDefault("PATH", "/bin:/usr/bin").split(":", -1))
                .map(folder -> here.resolve(folder).resolve(program))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> new IOException("cannot run " + program + ": not found on the PATH"))
                .toString();
    }

    private static int startHelper(Spawn helper) throws IOException {
        Fds.Pipe report = Fds.pipe();
        try {
            int pid;
            try {
                pid = helper.give(report.writing(), REPORT_DESCRIPTOR).start();
            } finally {
                Fds.close(report.writing());
            }
            byte[] complaint = Fds.read(report.reading(), LONGEST_REPORT);
            if (complaint.length > 0) {
                Spawn.await(pid);
                throw new IOException(new String(complaint, UTF_8));
            }
            return pid;
        } finally {
            Fds.close(report.reading());
        }
    }
}
