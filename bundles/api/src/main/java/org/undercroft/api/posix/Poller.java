package org.undercroft.api.posix;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Waits for descriptors to become readable. Only {@link #wake} may be called from another thread. */
@ProviderType
public interface Poller extends Closeable {
    /** Has every {@link #poll} run {@code reader} while the descriptor is readable or broken. */
    void watch(int descriptor, Runnable reader) throws IOException;

    /** Stops watching. Call it before closing the descriptor. */
    void forget(int descriptor);

    /** Waits for at most {@code millis}, and returns the readers that have work. Run them before polling again. */
    List<Runnable> poll(int millis) throws IOException;

    /** Ends the current or next {@link #poll} early. Does nothing after {@link #close}. */
    void wake();

    @Override
    void close();
}
