package org.undercroft.auth.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.Claim;
import org.undercroft.auth.host.Account;
import org.undercroft.auth.host.Credentials;
import org.undercroft.support.auth.OwnThread;
import org.undercroft.support.auth.Turns;

/** The workers that run one program as one user. They start when needed, and end when idle. */
public final class Workers implements AutoCloseable {
    private static final int MOST = 16;
    private static final Duration IDLE_LIMIT = Duration.ofMinutes(1);
    private static final Duration LAST_IDLE_LIMIT = Duration.ofMinutes(30);

    /** How long to wait for a busy worker before starting another, which costs more than most requests. */
    private static final int WAIT_MILLIS = 100;

    private final Class<?> program;
    private final Optional<Account> user;
    private final Accounts accounts;
    private final Turns turns = new Turns(MOST);
    private final Semaphore starting = new Semaphore(1);
    private final Set<Worker> all = ConcurrentHashMap.newKeySet();

    /** Latest used first, so that spare ones age. */
    private final BlockingDeque<Worker> idle = new LinkedBlockingDeque<>();

    private @Nullable Thread sweeper;
    private volatile boolean closed;

    /**
     * Starts nothing yet.
     *
     * @param program its {@code main} calls {@link WorkerLoop#serve}
     * @param user empty for the privileged user
     */
    public Workers(Class<?> program, Optional<Account> user, Accounts accounts) {
        this.program = program;
        this.user = user;
        this.accounts = accounts;
    }

    /** Has a worker answer {@code request}, in the client's turn. One that fails or takes too long is ended. */
    public List<String> ask(Claim claim, List<byte[]> request) throws IOException {
        return turns.take(claim, () -> {
            Worker worker = take();
            try {
                List<String> reply = worker.ask(request);
                idle.addFirst(worker);
                return reply;
            } catch (IOException e) {
                dismiss(worker);
                throw e;
            }
        });
    }

    /** The fields of a request. */
    public static List<byte[]> fields(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(UTF_8)).collect(Collectors.toCollection(ArrayList::new));
    }

    private Worker take() throws IOException {
        try {
            while (!closed) {
                boolean noneComing = all.isEmpty() && starting.availablePermits() > 0;
                Worker worker = idle.pollFirst(noneComing ? 0 : WAIT_MILLIS, TimeUnit.MILLISECONDS);
                if (worker != null && worker.isFit()) {
                    return worker;
                } else if (worker != null) {
                    dismiss(worker);
                } else if (starting.tryAcquire()) {
                    try {
                        return start();
                    } finally {
                        starting.release();
                    }
                }
            }
            throw new IOException("its bundle has stopped");
        } catch (InterruptedException e) {
            throw OwnThread.interrupted();
        }
    }

    private Worker start() throws IOException {
        Path jar = asStarter(() -> Launch.pack(program));
        try {
            Worker worker = new Worker(asStarter(() -> Launch.start(program, jar, user)));
            try {
                enrol(worker);
                worker.next();
                return worker;
            } catch (IOException e) {
                dismiss(worker);
                throw e;
            }
        } finally {
            asStarter(() -> Files.deleteIfExists(jar));
        }
    }

    /** Root can start a worker for anyone. Failing that, it must be started by the user that it is to be. */
    private <T> T asStarter(Accounts.Work<T> work) throws IOException {
        boolean forUs =
                user.filter(account -> account.uid() == Credentials.uid()).isPresent();
        return forUs && accounts.privileged(Credentials::uid) != 0 ? work.run() : accounts.privileged(work);
    }

    private synchronized void enrol(Worker worker) throws IOException {
        if (closed) {
            throw new IOException("its bundle has stopped");
        }
        all.add(worker);
        if (sweeper == null) {
            sweeper = Thread.ofPlatform().daemon().name("auth-sweeper").start(this::sweep);
        }
    }

    private void sweep() {
        try {
            while (true) {
                Thread.sleep(IDLE_LIMIT);
                for (Worker worker : idle.reversed()) {
                    Duration limit = all.size() > 1 ? IDLE_LIMIT : LAST_IDLE_LIMIT;
                    if (worker.idleTime().compareTo(limit) > 0 && idle.remove(worker)) {
                        dismiss(worker);
                    }
                }
            }
        } catch (InterruptedException _) {
            // The pool has closed.
        }
    }

    private void dismiss(Worker worker) {
        all.remove(worker);
        worker.close();
    }

    /** Ends every worker. Requests under way fail. */
    @Override
    public synchronized void close() {
        closed = true;
        all.forEach(this::dismiss);
        if (sweeper != null) {
            sweeper.interrupt();
        }
    }
}
