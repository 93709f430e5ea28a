package org.undercroft.envelope.command;

import java.io.IOException;
import java.time.Instant;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.envelope.io.Output;
import org.undercroft.envelope.io.Source;
import org.undercroft.envelope.keys.KeyFinder;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** The lines for machines that {@code decrypt} and {@code verify} print on standard output. */
public final class StatusLines {
    public static final Option QUIET = Option.flag("-q --quiet", "Print no status lines");
    public static final Option VERBOSE = Option.flag("-v --verbose", "Print status lines (the default); undoes -q");

    /** The work of a command that reports through status lines. */
    @FunctionalInterface
    public interface Work {
        void run(Source input, StatusLines status) throws IOException;
    }

    private final Invocation call;
    private final boolean shown;

    private StatusLines(Invocation call) {
        this.call = call;
        int verbosity = 1;
        for (Option option : call.options()) {
            if (option.equals(VERBOSE)) {
                verbosity++;
            } else if (option.equals(QUIET) && verbosity > 0) {
                verbosity--;
            }
        }
        shown = verbosity > 0;
    }

    /** Runs {@code work} on the command's input, and returns the exit status. A refusal becomes a FAIL line. */
    public static int run(Invocation call, Work work) throws IOException {
        StatusLines status = new StatusLines(call);
        Source input = Common.input(call);
        try {
            work.run(input, status);
            return 0;
        } catch (UsageException e) {
            throw e;
        } catch (CroftException e) {
            input.endProgress();
            status.fail(Problems.describe(e));
            return 1;
        }
    }

    public void info(String note) throws IOException {
        print("INFO " + note);
    }

    public void warn(String reason) throws IOException {
        print("WARN " + reason);
    }

    public void warnIfExpired(Key key) throws IOException {
        if (key.expiredAt(Instant.now())) {
            warn(KeyFinder.describeExpiry(key));
        }
    }

    /** Releases a verified message: after DATA if it goes to standard output, and otherwise before OK. */
    public void release(Output message, String success) throws IOException {
        if (Output.isStandard(Common.outputName(call))) {
            print("DATA");
            message.commit();
        } else {
            message.commit();
            ok(success);
        }
    }

    public void ok(String success) throws IOException {
        print("OK " + success);
    }

    private void fail(String reason) throws IOException {
        print("FAIL " + reason);
        // A person must learn why even when the FAIL line is suppressed, or has gone into a file or pipe.
        if (!shown || !call.outIsTerminal()) {
            call.warn(reason);
        }
    }

    private void print(String line) throws IOException {
        if (shown) {
            call.println(Printable.of(line));
        }
    }
}
