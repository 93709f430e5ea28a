package org.undercroft.fw.socket;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.undercroft.api.forward.Target;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Dial;

/** A TCP or UDP port of some host. An address that is literal or cached is dialled without leaving the event loop. */
final class InetTarget implements Target {
    /** A way of making the connection. */
    interface Dialler {
        void dial(
                Dial dial,
                List<InetSocketAddress> addresses,
                Consumer<Connection> connected,
                Consumer<ConnectFailure> failed);
    }

    private final String name;
    private final Destination destination;
    private final List<InetSocketAddress> from;
    private final Duration timeout;
    private final ProxyHeader header;
    private final Dialler dialler;

    InetTarget(
            String name,
            Route route,
            List<InetSocketAddress> from,
            Duration timeout,
            ProxyHeader header,
            Dialler dialler) {
        this.name = name;
        this.destination = new Destination(route.target());
        this.from = from;
        this.timeout = timeout;
        this.header = header;
        this.dialler = dialler;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void connect(Connection client, Consumer<Connection> connected, Consumer<String> failed) {
        List<InetSocketAddress> known = destination.known();
        if (known != null) {
            dial(client, known, connected, failed);
        } else {
            client.lookUp(_ -> destination.lookUp(), found -> dial(client, found, connected, failed));
        }
    }

    private void dial(
            Connection client,
            List<InetSocketAddress> addresses,
            Consumer<Connection> connected,
            Consumer<String> failed) {
        if (addresses.isEmpty()) {
            failed.accept("the name does not resolve");
            return;
        }
        Dial dial = client.dial().within(timeout);
        dialler.dial(
                from.isEmpty() ? dial : dial.from(from),
                addresses,
                header.before(connected, client),
                failure -> failed.accept(failure.reason()));
    }
}
