package org.undercroft.host;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Carries a caller's signals to whatever is running for it. Thread-safe. */
public final class Signals {
    /** A signal, with the exit status of a command that it ends. */
    public enum Kind {
        HUP(129),
        INT(130),
        TERM(143);

        private final int status;

        Kind(int status) {
            this.status = status;
        }

        public int status() {
            return status;
        }
    }

    /** Stops listening when closed. */
    public interface Subscription extends AutoCloseable {
        @Override
        void close();
    }

    private final List<Consumer<Kind>> listeners = new CopyOnWriteArrayList<>();

    public Subscription listen(Consumer<Kind> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** Returns false if nothing was listening. */
    public boolean raise(Kind signal) {
        List<Consumer<Kind>> now = List.copyOf(listeners);
        now.forEach(listener -> listener.accept(signal));
        return !now.isEmpty();
    }
}
