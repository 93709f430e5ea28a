package org.undercroft.launcher.control;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.BindException;
import java.net.ConnectException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.undercroft.host.Caller;
import org.undercroft.host.Shell;
import org.undercroft.host.Signals;
import org.undercroft.launcher.framework.Installation;
import org.undercroft.support.Problems;
import org.undercroft.support.SecretText;

/** A session with a node in another process, which uses this caller's streams, terminal and signals. */
public final class RemoteSession implements Shell.Session {
    private final Wire wire;
    private final Caller caller;
    private @Nullable Thread reader;

    private RemoteSession(Wire wire, Caller caller) {
        this.wire = wire;
        this.caller = caller;
    }

    /** Empty if no node is listening at {@code socket}. */
    public static Optional<Shell.Session> attach(Path socket, Caller caller) throws IOException {
        SocketChannel channel;
        try {
            Files.readAttributes(socket, BasicFileAttributes.class);
            try (SocketName name = SocketName.of(socket)) {
                channel = SocketChannel.open(name.address());
            }
        } catch (NoSuchFileException | ConnectException _) {
            return Optional.empty();
        } catch (AccessDeniedException | BindException e) {
            throw new IOException(socket + ": only the node's owner and root may attach to it", e);
        }
        Peers.checkNode(channel, socket);
        RemoteSession session = new RemoteSession(new Wire(channel), caller);
        session.greet();
        return Optional.of(session);
    }

    private void greet() throws IOException {
        List<String> facts = new ArrayList<>(List.of(
                Installation.version(),
                String.valueOf(ProcessHandle.current().pid()),
                caller.directory().toString(),
                String.valueOf(caller.streams().inIsTerminal()),
                String.valueOf(caller.streams().outIsTerminal()),
                String.valueOf(caller.streams().errIsTerminal())));
        caller.environment().forEach((name, value) -> Collections.addAll(facts, name, value));
        request(Frame.of(Frame.Type.HELLO, facts));
    }

    @Override
    public Shell.Ending execute(Shell.Script script) throws IOException {
        List<String> parts = new ArrayList<>(List.of(script.origin(), script.text()));
        parts.addAll(script.arguments());
        List<String> answer;
        try (Signals.Subscription _ = caller.signals().listen(kind -> tell(Frame.of(Frame.Type.SIGNAL, kind.name())))) {
            answer = request(Frame.of(Frame.Type.EXECUTE, parts)).strings(3);
        } finally {
            if (reader != null) {
                reader.interrupt();
            }
        }
        boolean stopping = Boolean.parseBoolean(answer.get(2));
        if (stopping) {
            // The socket closes when the node's process ends, and by then its ports and its lock are free.
            Optional<Frame> _ = wire.receive();
        }
        return new Shell.Ending(Integer.parseInt(answer.get(0)), stopping || Boolean.parseBoolean(answer.get(1)));
    }

    @Override
    public boolean isUnfinished(String text) throws IOException {
        return Boolean.parseBoolean(
                request(Frame.of(Frame.Type.IS_UNFINISHED, text)).strings(1).getFirst());
    }

    @Override
    public List<String> complete(List<String> words) throws IOException {
        return request(Frame.of(Frame.Type.COMPLETE, words)).strings(0);
    }

    private Frame request(Frame request) throws IOException {
        tell(request);
        while (true) {
            Frame frame = wire.receive().orElseThrow(() -> new IOException("the node has stopped"));
            switch (frame.type()) {
                case ANSWER -> {
                    return frame;
                }
                case OUT -> caller.streams().out().write(frame.bytes());
                case ERR -> caller.streams().err().write(frame.bytes());
                case WANT_INPUT -> replyLater(this::readInput);
                case WANT_SECRET -> replyLater(() -> readSecret(frame.strings(1).getFirst()));
                case FAILED -> throw new IOException(frame.strings(1).getFirst());
                default -> throw new IOException("unexpected message on the control socket");
            }
        }
    }

    /** Reads on another thread, so that output and the script's end still get through while the read blocks. */
    private void replyLater(Callable<Frame> read) {
        reader = Thread.ofPlatform().name("input").daemon().start(() -> {
            try {
                Frame reply = read.call();
                tell(reply);
                if (reply.type() == Frame.Type.SECRET) {
                    Arrays.fill(reply.bytes(), (byte) 0);
                }
            } catch (InterruptedIOException _) {
                // The command that asked is being stopped.
            } catch (Exception e) {
                tell(Frame.of(Frame.Type.FAILED, Problems.describe(e)));
            }
        });
    }

    private Frame readInput() throws IOException {
        byte[] chunk = new byte[Frame.CHUNK];
        return Frame.ofBytes(
                Frame.Type.INPUT, chunk, 0, Math.max(0, caller.streams().in().read(chunk)));
    }

    private Frame readSecret(String prompt) throws IOException {
        return caller.terminal()
                .readSecret(prompt)
                .map(secret -> new Frame(Frame.Type.SECRET, ByteBuffer.wrap(SecretText.encodeAndWipe(secret))))
                .orElse(Frame.of(Frame.Type.NO_TERMINAL));
    }

    private void tell(Frame frame) {
        try {
            wire.send(frame);
        } catch (IOException _) {
            // The next receive reports that the node has gone, or why it refused.
        }
    }

    @Override
    public void close() {
        wire.close();
    }
}
