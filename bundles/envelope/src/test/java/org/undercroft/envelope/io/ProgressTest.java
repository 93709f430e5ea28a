package org.undercroft.envelope.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private long nanos;

    @Test
    void aTerminalSeesTheRateAndTheTimeLeft() throws IOException {
        Progress progress = new Progress(err, true, 400L << 20, () -> nanos);
        progress.reached(1);
        nanos = 50_000_000_000L;
        progress.reached(100L << 20);
        nanos *= 2;
        progress.end(400L << 20);
        assertThat(err.toString(UTF_8))
                .isEqualTo("\r[######..................]  25%  100.0 MiB  2.0 MiB/s  2:30 left\033[K"
                        + "\r[########################] 100%  400.0 MiB  4.0 MiB/s  1:40 in all\033[K\n");
    }

    @Test
    void aLogGetsPlainLinesAndAPipeHasNoBar() throws IOException {
        Progress progress = new Progress(err, false, -1, () -> nanos);
        nanos = 4_000_000_000L;
        progress.reached(4096);
        assertThat(err.toString(UTF_8)).isEqualTo("4.0 KiB  1.0 KiB/s  0:04 so far\n");
    }
}
