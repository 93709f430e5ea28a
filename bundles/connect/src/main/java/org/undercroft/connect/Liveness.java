package org.undercroft.connect;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.connect.peers.PeerRecord;

/** Checks one peer with encrypted pings. */
record Liveness(AdminServer server, String peer, PeerRecord.Checks checks) {
    /** How a watch ended. */
    enum Ending {
        SILENT,
        REMOVED
    }

    private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(5);

    /** The wait after so many failures in a row: none, then a second, doubling up to five minutes. */
    static Duration backoff(int failures) {
        return failures == 0
                ? Duration.ZERO
                : Collections.min(List.of(LONGEST_BACKOFF, Duration.ofSeconds(1L << Math.min(failures - 1, 16))));
    }

    /**
     * Returns when the peer has stopped answering.
     *
     * @param grace extra time for the key exchange. Backing off here, rather than asleep, sees a recovery at once.
     */
    Ending watch(Duration grace, Runnable answered) throws IOException, InterruptedException {
        try {
            awaitKeys(checks.timeout().plus(grace));
            for (int tries = grace.isZero() ? checks.tries() : 1; answers(tries); tries = checks.tries()) {
                answered.run();
                Thread.sleep(checks.every());
            }
            return Ending.SILENT;
        } catch (AdminFailure failure) {
            if (failure.tokens().getFirst().equals("unknown-peer")) {
                return Ending.REMOVED;
            }
            throw failure;
        }
    }

    private boolean answers(int tries) throws IOException, InterruptedException {
        for (int i = 0; i < tries; i++) {
            try {
                String result = server.call("EPING", "-timeout", seconds(checks.timeout()), peer)
                        .getFirst()
                        .getFirst();
                if (result.equals("ping-ok")) {
                    return true;
                }
                if (result.equals("ping-peer-died")) {
                    throw new AdminFailure("the peer was removed", "unknown-peer");
                }
            } catch (AdminFailure failure) {
                tolerate(failure, "ping-send-failed");
                if (i + 1 < tries) {
                    awaitKeys(checks.timeout());
                }
            }
        }
        return false;
    }

    private void awaitKeys(Duration timeout) throws IOException, InterruptedException {
        try {
            server.call("KXWAIT", "-timeout", seconds(timeout), peer);
        } catch (AdminFailure failure) {
            tolerate(failure, "kx-timeout");
        }
    }

    private static void tolerate(AdminFailure failure, String code) {
        if (!failure.tokens().getFirst().equals(code)) {
            throw failure;
        }
    }

    private static String seconds(Duration time) {
        return Long.toString(time.toSeconds());
    }
}
