package org.undercroft.dbus;

import java.io.IOException;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.monitor.NetworkMonitor;

/** Follows Maemo's Internet Connectivity daemon, which has one access point at a time. */
@Component(service = NetworkMonitor.class, property = NetworkMonitor.NAME + "=icd")
public final class IcdMonitor extends DaemonMonitor {
    private static final String ICD = "com.nokia.icd";
    private static final String PATH = "/com/nokia/icd";

    public IcdMonitor() {
        super("icd", ICD);
    }

    @Override
    void follow(Daemon daemon, Observer observer) throws IOException, InterruptedException {
        Optional<String> current = daemon.call(PATH, ICD, "get_ipinfo")
                .flatMap(answer -> answer.stream().findFirst())
                .map(Object::toString);
        current.ifPresentOrElse(
                point -> observer.report(Verdict.ONLINE, name(), "initially-connected", point),
                () -> observer.report(Verdict.OFFLINE, name(), "initially-disconnected"));
        while (true) {
            Daemon.Signal signal = daemon.next();
            if (!signal.is(ICD, "status_changed", 3)) {
                continue;
            }
            String point = signal.arguments().getFirst().toString();
            Object state = signal.arguments().get(2);
            // The old access point goes idle after the new one has connected, so only the current one counts.
            if (state.equals("CONNECTED")) {
                current = Optional.of(point);
                observer.report(Verdict.ONLINE, name(), "connected", point);
            } else if (state.equals("IDLE") && current.equals(Optional.of(point))) {
                current = Optional.empty();
                observer.report(Verdict.OFFLINE, name(), "idle");
            }
        }
    }
}
