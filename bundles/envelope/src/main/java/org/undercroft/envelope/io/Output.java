package org.undercroft.envelope.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.undercroft.api.command.Invocation;

/** Where a command's result goes. It is unbuffered, and is abandoned if the command ends without a {@link #commit}. */
public abstract class Output extends BulkOutputStream {
    private static final int MOST_LINKS = 40;

    Output() {}

    /** Declares the result complete. */
    public abstract void commit() throws IOException;

    public static boolean isStandard(String name) {
        return name.equals("-") || name.equals("/dev/stdout") || name.equals("/dev/fd/1");
    }

    /**
     * The caller's file {@code name}, or its standard output for "-". A regular file is untouched until the commit;
     * a device, FIFO or open descriptor is written as it goes.
     */
    public static Output open(Invocation call, String name) throws IOException {
        if (isStandard(name)) {
            return new Standard(call.out());
        }
        try {
            Path file = followLinks(call.resolve(name));
            if (Files.isDirectory(file)) {
                throw new IOException("is a folder, not a file");
            }
            boolean special = isDescriptor(file) || (Files.exists(file) && !Files.isRegularFile(file));
            return call.own(special ? new Special(file, name) : new Replacement(file, name));
        } catch (IOException e) {
            throw Failures.named(name, e);
        }
    }

    /** Like {@link #open}, but not one byte leaves a private spool before the commit. */
    public static Output openHeldBack(Invocation call, String name) throws IOException {
        return new HeldBack(open(call, name), Spool.open(call));
    }

    /** Whether two names for output lead to one place, other than a device. */
    public static boolean collide(Invocation call, String first, String second) throws IOException {
        if (isStandard(first) || isStandard(second)) {
            return isStandard(first) && isStandard(second);
        }
        Path one = followLinks(call.resolve(first));
        Path other = followLinks(call.resolve(second));
        return (Files.isRegularFile(one) || Files.notExists(one))
                && one.getFileName().equals(other.getFileName())
                && Files.isSameFile(one.resolveSibling("."), other.resolveSibling("."));
    }

    /** Unlike {@link Path#toRealPath}, follows a link to a file that does not exist yet. */
    private static Path followLinks(Path start) throws IOException {
        Path file = start;
        for (int links = 0; Files.isSymbolicLink(file) && !isDescriptor(file); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("too many levels of symbolic links");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }

    private static boolean isDescriptor(Path file) {
        return file.startsWith("/dev/fd")
                || (file.startsWith("/proc") && file.resolveSibling("").endsWith("fd"));
    }

    private static final class Standard extends Output {
        private final OutputStream out;

        Standard(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(byte[] data, int offset, int length) throws IOException {
            out.write(data, offset, length);
        }

        @Override
        public void commit() throws IOException {
            out.flush();
        }
    }

    private static final class Special extends Output {
        private final OutputStream out;
        private final String name;

        Special(Path file, String name) throws IOException {
            // A descriptor's file may already hold output, as after 3>>log.
            out = Files.newOutputStream(
                    file, Files.isRegularFile(file) ? StandardOpenOption.APPEND : StandardOpenOption.WRITE);
            this.name = name;
        }

        @Override
        public void write(byte[] data, int offset, int length) throws IOException {
            try {
                out.write(data, offset, length);
            } catch (IOException e) {
                throw Failures.named(name, e);
            }
        }

        @Override
        public void commit() throws IOException {
            out.close();
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }

    private static final class HeldBack extends Output {
        private final Output output;
        private final Spool spool;

        HeldBack(Output output, Spool spool) {
            this.output = output;
            this.spool = spool;
        }

        @Override
        public void write(byte[] data, int offset, int length) throws IOException {
            spool.write(data, offset, length);
        }

        @Override
        public void commit() throws IOException {
            spool.drainTo(output);
            output.commit();
        }
    }
}
