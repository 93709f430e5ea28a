package org.undercroft.tripe.admin;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tripe.AdminFailure;

/**
 * One command in progress. It answers in the foreground or, given a tag, in the background. It succeeds when its
 * handler returns, unless the handler {@linkplain #defer defers} it. Once it has ended, it ignores further answers.
 */
final class Request {
    final Client client;

    private @Nullable String tag;
    private @Nullable Runnable canceller;
    private boolean detached;
    private boolean ended;

    Request(Client client) {
        this.client = client;
        client.foreground = this;
    }

    void runInBackground(String wanted) {
        if (client.jobs.containsKey(wanted)) {
            throw new AdminFailure("a job already has the tag '" + wanted + "'", "tag-exists", wanted);
        }
        if (client.jobs.size() >= Client.MAX_JOBS) {
            throw new AdminFailure("a client may have only " + Client.MAX_JOBS + " jobs", "too-many-jobs");
        }
        tag = wanted;
    }

    /** Keeps the command open after its handler returns. {@code onCancel} runs if the client gives up on it. */
    void defer(Runnable onCancel) {
        canceller = onCancel;
    }

    void handlerReturned() {
        if (canceller == null) {
            ok();
        } else if (!ended) {
            detach();
        }
    }

    /** Runs the rest of a deferred command, which succeeds unless it throws. */
    void resume(Runnable rest) {
        if (ended) {
            return;
        }
        try {
            rest.run();
            ok();
        } catch (AdminFailure failure) {
            fail(failure);
        }
    }

    void info(Object... tokens) {
        if (!ended) {
            detach();
            answer("INFO", tokens);
        }
    }

    /** One line of {@code key=value} tokens, from keys and values in turn. */
    void pairs(Object... keysAndValues) {
        info(IntStream.range(0, keysAndValues.length / 2)
                .mapToObj(i -> keysAndValues[2 * i] + "="
                        + (keysAndValues[2 * i + 1] instanceof Boolean flag
                                ? flag ? "t" : "nil"
                                : keysAndValues[2 * i + 1]))
                .toList());
    }

    void ok() {
        if (!ended) {
            detach();
            answer("OK");
            end(Optional.empty());
        }
    }

    void fail(AdminFailure failure) {
        if (!ended) {
            answer("FAIL", failure.tokens());
            end(Optional.of(failure));
        }
    }

    void cancel() {
        if (!ended) {
            end(Optional.empty());
            if (canceller != null) {
                canceller.run();
            }
        }
    }

    /** Like {@link #cancel}, but the client is told. */
    void interrupt() {
        if (!ended) {
            fail(new AdminFailure("the server was upgraded meanwhile; try again", "server-replaced"));
            if (canceller != null) {
                canceller.run();
            }
        }
    }

    private void detach() {
        if (tag != null && !detached) {
            detached = true;
            client.jobs.put(tag, this);
            answer("DETACH");
            release(Optional.empty());
        }
    }

    private void answer(String keyword, Object... tokens) {
        if (detached) {
            client.send("BG" + keyword, Objects.requireNonNull(tag), List.of(tokens));
        } else {
            client.send(keyword, List.of(tokens));
        }
    }

    private void end(Optional<AdminFailure> failure) {
        ended = true;
        if (detached) {
            client.jobs.remove(tag);
        } else {
            release(failure);
        }
    }

    private void release(Optional<AdminFailure> failure) {
        client.foreground = null;
        client.connection.ready(failure);
    }
}
