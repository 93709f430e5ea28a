package org.undercroft.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.undercroft.host.Caller;
import org.undercroft.host.ClosedPipeException;
import org.undercroft.support.Problems;

/**
 * Runs the stages of a pipeline at once. It fails if any stage does, with the first such stage's status; a stage that
 * ends because the next has stopped reading has not failed.
 */
final class Pipeline {
    private static final int STAGE_LIMIT = 32;

    private Pipeline() {}

    static @Nullable Object run(
            Parser.Pipeline pipeline, Scope scope, BiFunction<Parser.Statement, Scope, @Nullable Object> runner) {
        List<Parser.Executable> parts = pipeline.tokens(); // Statements, with an operator between each two.
        if (parts.size() > 2 * STAGE_LIMIT) {
            throw scope.misuse("a pipeline is limited to %d commands".formatted(STAGE_LIMIT));
        }
        List<CompletableFuture<Optional<Object>>> stages = new ArrayList<>();
        Pipe upstream = null;
        for (int i = 0; i < parts.size(); i += 2) {
            Parser.Statement statement = (Parser.Statement) parts.get(i);
            Pipe from = upstream;
            Pipe to = i + 1 < parts.size() ? new Pipe() : null;
            Caller.Streams streams =
                    from == null ? scope.streams() : scope.streams().withIn(from.source());
            if (to != null) {
                streams = streams.withOut(to.sink(), false);
                streams = Token.eq("|&", parts.get(i + 1)) ? streams.withErr(streams.out(), false) : streams;
            }
            Scope stage = scope.with(streams).wantingValue(scope.wantsValue() && to == null);
            stages.add(CompletableFuture.supplyAsync(
                    () -> runStage(() -> runner.apply(statement, stage), from, to),
                    task -> Thread.ofPlatform().name("pipeline").daemon().start(task)));
            upstream = to;
        }
        CompletableFuture.allOf(stages.toArray(CompletableFuture<?>[]::new))
                .exceptionally(_ -> null)
                .join();
        for (CompletableFuture<Optional<Object>> stage : stages) {
            if (stage.isCompletedExceptionally()) {
                throw stage.exceptionNow() instanceof Jump jump
                        ? jump
                        : scope.fail(Problems.describe(stage.exceptionNow()));
            }
        }
        return stages.getLast().join().orElse(null);
    }

    private static Optional<Object> runStage(Supplier<@Nullable Object> stage, @Nullable Pipe from, @Nullable Pipe to) {
        boolean whole = false;
        try {
            Optional<Object> value = Optional.ofNullable(stage.get());
            whole = true;
            return value;
        } catch (Jump.Failure failure) {
            if (to != null && failure.status() == ClosedPipeException.STATUS) {
                return Optional.empty();
            }
            throw failure;
        } finally {
            if (from != null) {
                from.stopReading();
            }
            if (to != null) {
                to.stopWriting(whole);
            }
        }
    }
}
