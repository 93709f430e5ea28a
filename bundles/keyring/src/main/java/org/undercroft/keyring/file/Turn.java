package org.undercroft.keyring.file;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * One thread's sole right, within this process, to have a file open. An fcntl lock belongs to the process, and goes
 * when any descriptor of the file is closed, so even readers take turns.
 */
final class Turn implements AutoCloseable {
    private static final Map<Path, Turn> TAKEN = new ConcurrentHashMap<>();

    private final Path file;
    private final CountDownLatch over = new CountDownLatch(1);

    private Turn(Path file) {
        this.file = file;
    }

    /** Empty if the turn has not come by {@code deadline}, a value of {@link System#nanoTime}. */
    static Optional<Turn> await(Path realFile, long deadline) throws InterruptedException {
        Turn mine = new Turn(realFile);
        for (Turn current; (current = TAKEN.putIfAbsent(realFile, mine)) != null; ) {
            if (!current.over.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return Optional.empty();
            }
        }
        return Optional.of(mine);
    }

    @Override
    public void close() {
        TAKEN.remove(file, this);
        over.countDown();
    }
}
