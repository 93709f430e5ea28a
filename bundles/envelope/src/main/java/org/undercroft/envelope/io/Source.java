package org.undercroft.envelope.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.command.Invocation;

/**
 * Buffered input that can be parsed and decrypted where it lies: {@link #request} some bytes, use {@link #array} from
 * {@link #position}, and {@link #advance}.
 */
public final class Source extends InputStream {
    /** The most that can be requested at once. */
    public static final int LOOKAHEAD = 66 * 1024;

    /** The array goes on for at least this many bytes after the buffered ones. */
    public static final int SLACK = 512;

    private static final long UNKNOWN = -1;

    private final InputStream in;
    private final String name;
    private final long size;
    private final @Nullable ReadAhead ahead;
    private @Nullable Progress progress;
    private byte[] array;
    private int position;
    private int limit;
    private long fetched;
    private boolean ended;

    /** {@code name} is what messages call it. */
    public Source(InputStream in, String name) {
        this(in, name, UNKNOWN);
    }

    private Source(InputStream in, String name, long size) {
        this.in = in;
        this.name = name;
        this.size = size;
        // Only a regular file is read ahead: a thread left waiting on a terminal would take the shell's next line.
        ahead = size > ReadAhead.BLOCK_SIZE ? new ReadAhead(in) : null;
        array = ahead == null ? new byte[2 * LOOKAHEAD + SLACK] : ReadAhead.newArray();
    }

    /** The caller's file {@code name}, or its standard input for "-". It is closed when the command ends. */
    public static Source open(Invocation call, String name) throws IOException {
        if (name.equals("-")) {
            return call.own(new Source(call.in(), "standard input"));
        }
        Path file = call.resolve(name);
        try {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            if (facts.isDirectory()) {
                throw new IOException("is a folder, not a file");
            }
            long size = facts.isRegularFile() ? facts.size() : UNKNOWN;
            return call.own(new Source(Files.newInputStream(file), name, size));
        } catch (IOException e) {
            throw Failures.named(name, e);
        }
    }

    public String name() {
        return name;
    }

    /** Draws a progress bar on the caller's standard error until the input ends or is closed. */
    public void showProgress(Invocation call) {
        progress = new Progress(call.err(), call.errIsTerminal(), size, System::nanoTime);
    }

    /** Makes {@code count} bytes available, in what may be a new array. False if the input ends first. */
    public boolean request(int count) throws IOException {
        Objects.checkIndex(count, LOOKAHEAD + 1);
        while (available() < count) {
            if (!fetch()) {
                return false;
            }
        }
        return true;
    }

    public byte[] array() {
        return array;
    }

    public int position() {
        return position;
    }

    @Override
    public int available() {
        return limit - position;
    }

    public void advance(int count) {
        position += Objects.checkIndex(count, available() + 1);
    }

    /** A copy of the next {@code count} bytes, or of all that are left. They stay unread. */
    public byte[] peek(int count) throws IOException {
        int length = request(count) ? count : available();
        return Arrays.copyOfRange(array, position, position + length);
    }

    public boolean atEnd() throws IOException {
        return !request(1);
    }

    @Override
    public int read() throws IOException {
        return atEnd() ? -1 : array[position++] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (atEnd()) {
            return -1;
        }
        int count = Math.min(length, available());
        System.arraycopy(array, position, into, offset, count);
        position += count;
        return count;
    }

    @Override
    public long transferTo(OutputStream out) throws IOException {
        long total = 0;
        while (!atEnd()) {
            out.write(array, position, available());
            total += available();
            position = limit;
        }
        return total;
    }

    private boolean fetch() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
        if (!ended) {
            int count = ahead == null ? readMore() : takeBlock(ahead);
            fetched += count;
            ended = count == 0;
        }
        if (ended) {
            endProgress();
        } else if (progress != null) {
            progress.reached(fetched);
        }
        return !ended;
    }

    private int readMore() throws IOException {
        if (position > 0) {
            moveUnread(array, 0);
        }
        int count = Math.max(0, in.read(array, limit, array.length - SLACK - limit));
        limit += count;
        return count;
    }

    private int takeBlock(ReadAhead blocks) throws IOException {
        ReadAhead.Block block = blocks.next();
        byte[] spent = array;
        moveUnread(block.array(), LOOKAHEAD - available());
        limit += block.length();
        blocks.refill(spent);
        return block.length();
    }

    private void moveUnread(byte[] to, int offset) {
        int unread = available();
        System.arraycopy(array, position, to, offset, unread);
        array = to;
        position = offset;
        limit = offset + unread;
    }

    /** Completes the progress bar, if there is one, so that what is printed next starts on its own line. */
    public void endProgress() throws IOException {
        Progress shown = progress;
        progress = null;
        if (shown != null) {
            shown.end(fetched);
        }
    }

    @Override
    public void close() throws IOException {
        try (in;
                ahead) {
            endProgress();
        }
    }
}
