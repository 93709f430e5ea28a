package org.undercroft.connect;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.support.Problems;

/** The outcome of a request to a {@link Tether}. It may be ignored, because every failure is also a warning. */
final class Receipt {
    private final CountDownLatch done = new CountDownLatch(1);
    private volatile @Nullable Exception failure;

    void succeed() {
        done.countDown();
    }

    void fail(Exception cause) {
        failure = cause;
        done.countDown();
    }

    void await() throws InterruptedException {
        done.await();
        switch (failure) {
            case null -> {}
            case AdminFailure known -> throw known;
            case Exception other ->
                throw new AdminFailure(Problems.describe(other), "connect-failed", Problems.describe(other));
        }
    }

    /** Returns whether it ended, well or badly, before {@link System#nanoTime} reached the deadline. */
    boolean endsBy(long deadline) throws InterruptedException {
        return done.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
}
