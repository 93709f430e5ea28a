package org.undercroft.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Signal;
import org.undercroft.api.command.UsageException;
import org.undercroft.host.Caller;
import org.undercroft.host.ClosedPipeException;
import org.undercroft.host.Signals;
import org.undercroft.support.Problems;

/**
 * Runs an action to its end, and turns whatever happens into a message and an exit status.
 *
 * <p>The action gets a thread of its own. A signal interrupts it, and if it is stuck where interruption does not reach
 * it is left behind, with its resources closed, so that its caller always gets control back.
 */
final class Execution {
    private static final Duration GRACE = Duration.ofMillis(700);

    private final Call call;
    private final Caller caller;
    private final CountDownLatch endedOrSignalled = new CountDownLatch(1);
    private volatile Signals.@Nullable Kind stoppedBy;
    private volatile int status = 1;

    Execution(Call call, Caller caller) {
        this.call = call;
        this.caller = caller;
    }

    int run(Command.Action action) {
        Thread worker =
                Thread.ofPlatform().name(call.syntax().toolName()).daemon().unstarted(() -> perform(action));
        try (Signals.Subscription _ = caller.signals().listen(this::deliver)) {
            worker.start();
            awaitEndOrSignal();
            Signals.Kind signal = stoppedBy;
            if (signal == null) {
                return status;
            }
            worker.interrupt();
            if (!worker.join(GRACE)) {
                call.close();
            }
            return signal.status();
        } catch (IOException | InterruptedException e) {
            return report(e);
        }
    }

    /** Interrupting the waiting thread counts as Ctrl-C. */
    private void awaitEndOrSignal() {
        try {
            endedOrSignalled.await();
        } catch (InterruptedException _) {
            stoppedBy = Objects.requireNonNullElse(stoppedBy, Signals.Kind.INT);
        }
    }

    private void deliver(Signals.Kind signal) {
        call.signalHandler().ifPresentOrElse(handler -> handler.accept(Signal.valueOf(signal.name())), () -> {
            stoppedBy = signal;
            endedOrSignalled.countDown();
        });
    }

    private void perform(Command.Action action) {
        int result;
        try (OutputStream _ = call.out();
                call) {
            result = action.run(call);
        } catch (Throwable e) { // Even an Error from a plugin must not leave the caller waiting.
            result = stoppedBy == null ? report(e) : 1;
        }
        status = result;
        endedOrSignalled.countDown();
    }

    private int report(Throwable problem) {
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof ClosedPipeException) {
                return ClosedPipeException.STATUS;
            }
        }
        switch (problem) {
            case UsageException _ -> {
                call.warn(Problems.describe(problem));
                caller.complain(Help.usage(call.syntax()) + "\nFor more, see: "
                        + call.syntax().fullName() + " --help");
                return 2;
            }
            case CroftException _, IOException _, UncheckedIOException _, InvalidPathException _ ->
                call.warn(Problems.describe(problem));
            case OutOfMemoryError _ -> call.warn("out of memory; allow more with CROFT_JAVA_OPTIONS=-Xmx8g");
            default -> {
                call.warn("internal error: " + problem + "; set CROFT_DEBUG=1 to see where");
                if (call.environment("CROFT_DEBUG").isPresent()) {
                    problem.printStackTrace(new PrintStream(call.err(), true, UTF_8));
                }
            }
        }
        return 1;
    }
}
