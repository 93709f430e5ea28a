package org.undercroft.api.tunnel;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.osgi.annotation.versioning.ConsumerType;

/** One peer's device. It is used by one thread at a time, and never blocks. */
@ConsumerType
public interface Tunnel extends Closeable {
    String interfaceName();

    /** A file descriptor that is readable whenever {@link #read} has work. Empty if no packet will ever come. */
    OptionalInt descriptor();

    /** Adds some of the waiting packets, if any, to an empty batch. After a failure it is not called again. */
    void read(Packets into) throws IOException;

    /** Hands packets to the host, dropping those for which it has no room. */
    void write(Packets batch) throws IOException;

    /** The network interface behind this tunnel, if the driver can configure it. */
    default Optional<Link> link() {
        return Optional.empty();
    }

    @Override
    void close();
}
