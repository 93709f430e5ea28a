package org.undercroft.api.monitor;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** A source of news about connectivity. It is a service with the property {@code name}, and is idle until watched. */
@ConsumerType
public interface NetworkMonitor {
    /** The service property that repeats {@link #name()}. */
    String NAME = "name";

    /** What a monitor believes of the network. It stands until that monitor's next report. */
    enum Verdict {
        ONLINE,
        OFFLINE,
        /** The routing table must decide. */
        UNKNOWN
    }

    /** Takes a monitor's reports, without blocking. */
    @ProviderType
    interface Observer {
        /** Has conntrack look again. {@code reason} is quoted in its notification, if anything changes. */
        void report(Verdict verdict, String... reason);
    }

    String name();

    /** Reports the present state and then each change, until the calling thread is interrupted. */
    void watch(Observer observer) throws IOException, InterruptedException;
}
