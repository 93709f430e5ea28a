package org.undercroft.fw.config;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import org.undercroft.api.CroftException;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.api.forward.Words;
import org.undercroft.api.net.Listener;

/**
 * How a listening source of any kind treats its clients.
 *
 * @param limit the most connections at once
 * @param queue the length of the kernel's queue; empty if there is no such queue
 * @param identifying whether a logged client's host and user are looked up
 * @param idleLimit zero for none
 */
public record Terms(
        int limit, boolean oneShot, OptionalInt queue, boolean logging, boolean identifying, Duration idleLimit) {
    private static final int ONE_SHOT = 0;
    private static final int DEFAULT_LIMIT = 256;
    private static final Duration DATAGRAM_IDLE_LIMIT = Duration.ofMinutes(1);

    private static final Setting<Integer> CONN =
            new Setting<>("socket.conn", "[=] NUMBER|unlimited|one-shot", (_, in) -> limit(in));
    private static final Setting<Integer> LISTEN = new Setting<>(
            "socket.listen", "[=] NUMBER", (_, in) -> in.value("a length from 1 to 999999999", "", Numbers::count));
    private static final Setting<Boolean> LOGGING = Setting.flag("socket.logging");
    private static final Setting<Boolean> IDENTIFY = Setting.flag("socket.identify");
    private static final Setting<Duration> IDLE = Numbers.timeout("socket.idle-timeout");

    static List<Setting<?>> settingsOf(EndpointKind kind) {
        if (!kind.listens()) {
            return List.of();
        }
        return kind.datagrams() ? List.of(CONN, LOGGING, IDLE) : List.of(CONN, LISTEN, LOGGING, IDENTIFY, IDLE);
    }

    static Terms of(EndpointKind kind, Settings settings) {
        int limit = settings.last(CONN).orElse(DEFAULT_LIMIT);
        boolean logging = settings.last(LOGGING).orElse(true);
        if (kind.datagrams()) {
            Duration idle = settings.last(IDLE).orElse(DATAGRAM_IDLE_LIMIT);
            if (limit == ONE_SHOT || idle.isZero()) {
                throw new CroftException("a source of datagrams cannot be one-shot, or go without an idle-timeout");
            }
            return new Terms(limit, false, OptionalInt.empty(), logging, false, idle);
        }
        return new Terms(
                Math.max(limit, 1),
                limit == ONE_SHOT,
                OptionalInt.of(settings.last(LISTEN).orElse(Integer.MAX_VALUE)),
                logging,
                settings.last(IDENTIFY).orElse(true),
                kind.listens() ? settings.last(IDLE).orElse(Duration.ZERO) : Duration.ZERO);
    }

    private static int limit(Words in) {
        if (in.skip("unlimited", "infinite")) {
            return Listener.UNLIMITED;
        }
        return in.skip("one-shot")
                ? ONE_SHOT
                : in.value(
                        "a number of connections from 1 to 999999999, 'unlimited' or 'one-shot'", "", Numbers::count);
    }
}
