package org.undercroft.launcher.terminal;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import org.undercroft.host.Caller;
import org.undercroft.host.Signals;

/** This process as a caller of commands. The {@code croft} script tells it which streams are terminals. */
public final class ThisProcess {
    private ThisProcess() {}

    /** Also takes over the process's signals. One that nothing is listening for ends the process. */
    public static Caller asCaller() {
        Signals signals = new Signals();
        for (Signals.Kind kind : Signals.Kind.values()) {
            handle(kind, () -> {
                if (!signals.raise(kind)) {
                    System.exit(kind.status());
                }
            });
        }
        Caller.Streams streams = new Caller.Streams(
                new FileInputStream(FileDescriptor.in),
                new StandardOutput(),
                new FileOutputStream(FileDescriptor.err),
                isTerminal("in"),
                isTerminal("out"),
                isTerminal("err"));
        return new Caller(
                streams, Path.of("").toAbsolutePath(), Path.of("/dev/fd"), System.getenv(), Tty::readSecret, signals);
    }

    private static boolean isTerminal(String stream) {
        return Boolean.getBoolean("undercroft.terminal." + stream);
    }

    /** By reflection, because javac warns at any mention of sun.misc.Signal, and the JDK offers no other way. */
    private static void handle(Signals.Kind kind, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            InvocationHandler call = (_, _, _) -> {
                action.run();
                return kind;
            };
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(kind.name()),
                            Proxy.newProxyInstance(ThisProcess.class.getClassLoader(), new Class<?>[] {handler}, call));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JVM cannot handle signals", e);
        }
    }
}
