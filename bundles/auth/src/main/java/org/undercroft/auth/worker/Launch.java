package org.undercroft.auth.worker;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.auth.host.Account;
import org.undercroft.auth.host.Credentials;
import org.undercroft.auth.host.Libraries;
import org.undercroft.support.NativeFunction;
import org.undercroft.support.SocketAddresses;

/**
 * Starts a worker's JVM. A bundle need not be a file that another process can read, so the few classes that a worker
 * uses are copied to a private jar, which can go once the worker has opened it.
 */
final class Launch {
    private static final List<Class<?>> COMMON = List.of(
            WorkerLoop.class,
            WorkerLoop.Task.class,
            Wire.class,
            Account.class,
            Credentials.class,
            Libraries.class,
            NativeFunction.class,
            SocketAddresses.class,
            SystemCallException.class);

    private static final List<String> OPTIONS = List.of(
            "-Xmx16m",
            "-Xrs",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-XX:+DisplayVMOutputToStderr",
            "--enable-native-access=ALL-UNNAMED",
            // A crash must leave no file, which might hold a password.
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash");

    private Launch() {}

    /** A new jar for {@code program}, which has no nested classes. */
    static Path pack(Class<?> program) throws IOException {
        String chosen = System.getenv("TMPDIR");
        Path folder = Path.of(chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
        Path jar = Files.createTempFile(folder.toAbsolutePath(), "croft-worker-", ".jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Class<?> type :
                    Stream.concat(Stream.of(program), COMMON.stream()).toList()) {
                String name = type.getName().replace('.', '/') + ".class";
                try (InputStream in = Objects.requireNonNull(type.getResourceAsStream("/" + name), name)) {
                    out.putNextEntry(new ZipEntry(name));
                    in.transferTo(out);
                }
            }
        } catch (IOException e) {
            Files.delete(jar);
            throw e;
        }
        return jar;
    }

    /** The worker has the calling thread's credentials; if those are root's, it becomes {@code user}. */
    static Process start(Class<?> program, Path jar, Optional<Account> user) throws IOException {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(OPTIONS);
        words.addAll(List.of("-cp", jar.toString(), program.getName()));
        if (Credentials.uid() == 0) {
            user.ifPresent(u -> words.addAll(List.of(u.name(), Integer.toString(u.uid()), Integer.toString(u.gid()))));
        }
        ProcessBuilder builder = new ProcessBuilder(words).directory(new File("/"));
        builder.environment().keySet().removeIf(name -> name.startsWith("CROFT_") || name.contains("JAVA_"));
        return builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }
}
