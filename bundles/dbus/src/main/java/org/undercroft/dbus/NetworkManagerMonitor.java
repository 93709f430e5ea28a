package org.undercroft.dbus;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.monitor.NetworkMonitor;

/** Follows NetworkManager's state, and which connection has the default route. */
@Component(service = NetworkMonitor.class, property = NetworkMonitor.NAME + "=nm")
public final class NetworkManagerMonitor extends DaemonMonitor {
    private static final String MANAGER = "org.freedesktop.NetworkManager";
    private static final String PATH = "/org/freedesktop/NetworkManager";
    private static final String ACTIVE_CONNECTION = MANAGER + ".Connection.Active";
    private static final String PROPERTIES = "org.freedesktop.DBus.Properties";

    private static final int CONNECTED_BEFORE_0_9 = 3;
    private static final int CONNECTED_LOCAL = 50;
    private static final int CONNECTED_GLOBAL = 70;

    public NetworkManagerMonitor() {
        super("nm", MANAGER);
    }

    @Override
    void follow(Daemon daemon, Observer observer) throws IOException, InterruptedException {
        boolean online = isConnected(daemon.call(PATH, PROPERTIES, "Get", MANAGER, "State")
                .orElseThrow(() -> new IOException("NetworkManager will not tell its state")));
        report(observer, online, "initially-");
        while (true) {
            Daemon.Signal signal = daemon.next();
            if (signal.is(MANAGER, "StateChanged", 1)) {
                online = isConnected(signal.arguments());
                report(observer, online, "");
            } else if (online && gainsDefaultRoute(signal)) {
                observer.report(Verdict.ONLINE, name(), "default-connection-change");
            }
        }
    }

    private void report(Observer observer, boolean online, String prefix) {
        observer.report(
                online ? Verdict.ONLINE : Verdict.OFFLINE, name(), prefix + (online ? "connected" : "disconnected"));
    }

    private static boolean isConnected(List<Object> values) {
        int state = !values.isEmpty() && values.getFirst() instanceof Number number ? number.intValue() : 0;
        return state == CONNECTED_BEFORE_0_9 || (state >= CONNECTED_LOCAL && state <= CONNECTED_GLOBAL);
    }

    /** Old versions had a signal of their own for changed properties, and new ones use the standard one. */
    private static boolean gainsDefaultRoute(Daemon.Signal signal) {
        List<Object> arguments = signal.arguments();
        boolean standard = signal.is(PROPERTIES, "PropertiesChanged", 2)
                && arguments.getFirst().equals(ACTIVE_CONNECTION);
        return (standard || signal.is(ACTIVE_CONNECTION, "PropertiesChanged", 1))
                && arguments.get(standard ? 1 : 0) instanceof Map<?, ?> changed
                && Stream.of("Default", "Default6").map(changed::get).anyMatch(Boolean.TRUE::equals);
    }
}
