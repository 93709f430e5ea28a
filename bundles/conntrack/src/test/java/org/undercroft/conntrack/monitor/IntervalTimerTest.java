package org.undercroft.conntrack.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.undercroft.api.monitor.NetworkMonitor;

class IntervalTimerTest {
    @Test
    void reportsWithoutAVerdictUntilInterrupted() {
        List<String> reports = new ArrayList<>();
        NetworkMonitor.Observer observer = (verdict, reason) -> {
            reports.add(verdict + " " + String.join(" ", reason));
            if (reports.size() == 2) {
                Thread.currentThread().interrupt();
            }
        };
        assertThatThrownBy(() -> new IntervalTimer(Duration.ofMillis(1)).watch(observer))
                .isInstanceOf(InterruptedException.class);
        assertThat(reports).containsExactly("UNKNOWN interval-timer", "UNKNOWN interval-timer");
    }
}
