package org.undercroft.fw.run;

import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Session;

/** Is told of whatever a forwarder has going on. A node's forwarder never exits, and so takes no notice. */
public interface Activity {
    Activity UNWATCHED = new Activity() {};

    /** Counts as activity until the result is run. */
    default Runnable hold() {
        return () -> {};
    }

    default void listening(Listener listener) {}

    /** A transient source has begun its one session. */
    default void began(Session session) {}

    /** A transient source's data did not all get through. */
    default void failed() {}
}
