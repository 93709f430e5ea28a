package org.undercroft.support.auth;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.undercroft.api.auth.Accounts;

/**
 * Runs work on a platform thread made for it alone. The kernel then shares the processors fairly with it, a C function
 * that blocks holds up no virtual thread, and whatever credentials it takes end with it.
 */
public final class OwnThread {
    private OwnThread() {}

    /** Waits for {@code work}, and passes on its result or exception. An interrupt is passed on to it. */
    public static <T> T run(String name, Accounts.Work<T> work) throws IOException {
        FutureTask<T> task = new FutureTask<>(work::run);
        Thread thread = Thread.ofPlatform().daemon().name(name).start(task);
        try {
            // Waking a virtual thread may start a carrier, which would inherit the waker's credentials. So join first.
            thread.join();
            return task.get();
        } catch (InterruptedException e) {
            thread.interrupt();
            throw interrupted();
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case IOException cause -> throw cause;
                case RuntimeException cause -> throw cause;
                case null, default -> throw new IOException(String.valueOf(e.getCause()), e);
            }
        }
    }

    /** What to throw in place of an {@link InterruptedException}. The thread stays interrupted. */
    public static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted");
    }

    public static void sleep(Duration time) throws InterruptedIOException {
        try {
            Thread.sleep(time);
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }
}
