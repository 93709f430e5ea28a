package org.undercroft.tripe.exchange;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Timers;

/** Repeats the reply to each challenge in an attempt's table, each on a timer of its own. */
final class Replies {
    private record Schedule(Backoff delays, Timers.Timer timer) {}

    private final Context context;
    private final Consumer<byte[]> toPeer;
    private final Map<Challenge, Schedule> schedules = new HashMap<>();

    Replies(Context context, Consumer<byte[]> toPeer) {
        this.context = context;
        this.toPeer = toPeer;
    }

    /** Replies by way of {@code route} now, and to the peer's usual address from then on. */
    void send(Attempt attempt, Challenge theirs, Consumer<byte[]> route) {
        for (Challenge known : List.copyOf(schedules.keySet())) {
            if (!attempt.holds(known)) {
                Objects.requireNonNull(schedules.remove(known)).timer.cancel();
            }
        }
        if (!attempt.holds(theirs)) {
            // Should it be entered again, its sequence numbers will go on from where they were when it was dropped.
            return;
        }
        Schedule schedule = schedules.computeIfAbsent(
                theirs,
                _ -> new Schedule(new Backoff(context), context.timers().timer(() -> send(attempt, theirs, toPeer))));
        route.accept(attempt.replyTo(theirs));
        schedule.timer.set(schedule.delays.next());
    }

    void stop() {
        schedules.values().forEach(schedule -> schedule.timer.cancel());
        schedules.clear();
    }
}
