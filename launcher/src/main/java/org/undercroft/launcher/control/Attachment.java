package org.undercroft.launcher.control;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercroft.host.Caller;
import org.undercroft.host.Shell;
import org.undercroft.host.Signals;
import org.undercroft.launcher.framework.Installation;
import org.undercroft.support.ChunkedOutput;
import org.undercroft.support.Problems;
import org.undercroft.support.RefilledInput;
import org.undercroft.support.SecretText;

/** The node's side of one attached caller. Its thread only reads frames; requests run on another. */
final class Attachment {
    private static final Duration LAST_WORDS = Duration.ofMillis(300);
    private static final Duration GRACE = Duration.ofSeconds(3);
    private static final Duration TIME_TO_GREET = Duration.ofSeconds(10);

    private final Wire wire;
    private final BooleanSupplier stopping;
    private final Signals signals = new Signals();
    private final BlockingQueue<Frame> replies = new ArrayBlockingQueue<>(4);
    private volatile @Nullable Thread worker;

    Attachment(Wire wire, BooleanSupplier stopping) {
        this.wire = wire;
        this.stopping = stopping;
    }

    /** Returns when the caller has gone and its command has ended. */
    void serve(Shell shell) {
        try (Shell.Session session = shell.open(greet())) {
            wire.send(Frame.of(Frame.Type.ANSWER));
            try {
                for (Optional<Frame> frame = wire.receive(); frame.isPresent(); frame = wire.receive()) {
                    dispatch(frame.get(), session);
                }
            } finally {
                end();
            }
        } catch (IOException | IllegalArgumentException e) {
            fail(e);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Ends the running request, if it does not end by itself at once. */
    void end() throws InterruptedException {
        Thread running = worker;
        if (running != null && !running.join(LAST_WORDS)) {
            signals.raise(Signals.Kind.TERM);
            running.join(GRACE);
        }
    }

    private Caller greet() throws IOException {
        Frame hello = wire.receiveWithin(TIME_TO_GREET).orElseThrow(EOFException::new);
        List<String> facts = hello.strings(6);
        if (hello.type() != Frame.Type.HELLO || !facts.getFirst().equals(Installation.version())) {
            throw new IOException("the node is of release %s; use that release's croft, or restart the node"
                    .formatted(Installation.version()));
        }
        Map<String, String> environment = new HashMap<>();
        for (int i = 6; i + 1 < facts.size(); i += 2) {
            environment.put(facts.get(i), facts.get(i + 1));
        }
        Caller.Streams streams = new Caller.Streams(
                new Input(),
                new Output(Frame.Type.OUT),
                new Output(Frame.Type.ERR),
                Boolean.parseBoolean(facts.get(3)),
                Boolean.parseBoolean(facts.get(4)),
                Boolean.parseBoolean(facts.get(5)));
        if (!facts.get(1).matches("[0-9]+")) {
            throw new IOException("malformed message on the control socket");
        }
        Path descriptors = Path.of("/proc", facts.get(1), "fd");
        return new Caller(streams, Path.of(facts.get(2)), descriptors, environment, this::readSecret, signals);
    }

    private void dispatch(Frame frame, Shell.Session session) throws IOException, InterruptedException {
        switch (frame.type()) {
            case SIGNAL -> signals.raise(Signals.Kind.valueOf(frame.strings(1).getFirst()));
            case INPUT, SECRET, NO_TERMINAL, FAILED -> {
                if (!replies.offer(frame)) {
                    throw new IOException("input arrived that nothing asked for");
                }
            }
            default -> {
                end();
                Thread earlier = worker;
                if (earlier != null && earlier.isAlive()) {
                    throw new IOException("a request arrived before the last had ended");
                }
                replies.clear();
                worker = Thread.ofPlatform().name("session").daemon().start(() -> answer(frame, session));
            }
        }
    }

    private void answer(Frame request, Shell.Session session) {
        try {
            List<String> answer = switch (request.type()) {
                case EXECUTE -> execute(request.strings(2), session);
                case IS_UNFINISHED ->
                    List.of(String.valueOf(
                            session.isUnfinished(request.strings(1).getFirst())));
                case COMPLETE -> session.complete(request.strings(1));
                default -> throw new IOException("unexpected message on the control socket");
            };
            wire.send(Frame.of(Frame.Type.ANSWER, answer));
        } catch (IOException | RuntimeException e) {
            fail(e);
        }
    }

    private List<String> execute(List<String> request, Shell.Session session) throws IOException {
        Shell.Ending ending =
                session.execute(new Shell.Script(request.get(0), request.get(1), request.subList(2, request.size())));
        return Stream.of(ending.status(), ending.leaving(), stopping.getAsBoolean())
                .map(String::valueOf)
                .toList();
    }

    private void fail(Exception problem) {
        try {
            wire.send(Frame.of(Frame.Type.FAILED, Problems.describe(problem)));
        } catch (IOException _) {
            // The caller has gone.
        }
    }

    private Optional<char[]> readSecret(String prompt) throws IOException {
        Frame reply = ask(Frame.of(Frame.Type.WANT_SECRET, prompt));
        try {
            return reply.type() == Frame.Type.SECRET
                    ? Optional.of(SecretText.decode(reply.bytes(), reply.bytes().length))
                    : Optional.empty();
        } finally {
            Arrays.fill(reply.bytes(), (byte) 0);
        }
    }

    private synchronized Frame ask(Frame question) throws IOException {
        wire.send(question);
        try {
            Frame reply = replies.take();
            if (reply.type() == Frame.Type.FAILED) {
                throw new IOException(reply.strings(1).getFirst());
            }
            return reply;
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private final class Input extends RefilledInput {
        @Override
        protected byte[] refill() throws IOException {
            return ask(Frame.of(Frame.Type.WANT_INPUT)).bytes();
        }
    }

    private final class Output extends ChunkedOutput {
        private final Frame.Type type;

        Output(Frame.Type type) {
            super(Frame.CHUNK);
            this.type = type;
        }

        @Override
        protected void accept(byte[] piece) throws IOException {
            wire.send(new Frame(type, ByteBuffer.wrap(piece)));
        }
    }
}
