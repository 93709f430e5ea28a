package org.undercroft.envelope.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;

/** A progress bar with the rate and the time left. A terminal sees one line redrawn; a log gets a line now and then. */
final class Progress {
    private static final long SECOND = 1_000_000_000L;
    private static final int BAR_WIDTH = 24;
    private static final List<String> UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");

    private final OutputStream err;
    private final boolean terminal;
    private final long total;
    private final LongSupplier nanoTime;
    private final long started;
    private long drawn;

    /** {@code total} is negative if it is unknown. */
    Progress(OutputStream err, boolean terminal, long total, LongSupplier nanoTime) {
        this.err = err;
        this.terminal = terminal;
        this.total = total;
        this.nanoTime = nanoTime;
        started = nanoTime.getAsLong();
        drawn = started;
    }

    void reached(long done) throws IOException {
        long now = nanoTime.getAsLong();
        if (now - drawn < (terminal ? SECOND / 10 : 2 * SECOND)) {
            return;
        }
        drawn = now;
        double seconds = (double) (now - started) / SECOND;
        String time = total < done ? clock(seconds) + " so far" : clock(seconds * (total - done) / done) + " left";
        draw(line(done, seconds, time), terminal ? "" : "\n");
    }

    void end(long done) throws IOException {
        double seconds = (double) Math.max(1, nanoTime.getAsLong() - started) / SECOND;
        draw(line(done, seconds, clock(seconds) + " in all"), "\n");
    }

    private String line(long done, double seconds, String time) {
        String figures = amount((double) done) + "  " + amount(done / seconds) + "/s  " + time;
        if (total < done) {
            return figures;
        }
        double share = total == 0 ? 1 : (double) done / total;
        int filled = (int) (share * BAR_WIDTH);
        String bar = "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled);
        return String.format(Locale.ROOT, "[%s] %3d%%  %s", bar, (int) (share * 100), figures);
    }

    private void draw(String line, String ending) throws IOException {
        err.write(((terminal ? "\r" + line + "\033[K" : line) + ending).getBytes(UTF_8));
    }

    private static String amount(double bytes) {
        double scaled = bytes;
        int unit = 0;
        for (; scaled >= 1024 && unit < UNITS.size() - 1; unit++) {
            scaled /= 1024;
        }
        return String.format(Locale.ROOT, unit == 0 ? "%.0f %s" : "%.1f %s", scaled, UNITS.get(unit));
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
