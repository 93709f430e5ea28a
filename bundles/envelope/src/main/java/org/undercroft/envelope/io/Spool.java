package org.undercroft.envelope.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.command.Invocation;
import org.undercroft.support.PrivateFiles;

/** Holds bytes back: a mebibyte in memory, and any more in a private file that is unlinked as it is opened. */
public final class Spool extends BulkOutputStream {
    private static final int MEMORY_LIMIT = 1 << 20;

    private final Path folder;
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private @Nullable FileChannel overflow;

    public Spool(Path folder) {
        this.folder = folder;
    }

    /** A spool in the caller's {@code TMPDIR}, which is closed when the command ends. */
    public static Spool open(Invocation call) {
        String folder =
                call.environment("TMPDIR").filter(name -> !name.isEmpty()).orElse(System.getProperty("java.io.tmpdir"));
        return call.own(new Spool(call.resolve(folder)));
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
        if (overflow == null && length <= MEMORY_LIMIT - memory.size()) {
            memory.write(data, offset, length);
            return;
        }
        try {
            if (overflow == null) {
                Path file = TemporaryFiles.nameIn(folder);
                overflow = PrivateFiles.create(file);
                Files.delete(file);
            }
            Channels.newOutputStream(overflow).write(data, offset, length);
        } catch (IOException e) {
            throw Failures.named("cannot hold data back in " + folder + " (TMPDIR chooses the folder)", e);
        }
    }

    /** Writes everything held to {@code out}, and forgets it. */
    public void drainTo(OutputStream out) throws IOException {
        if (memory.size() > 0) {
            memory.writeTo(out);
        }
        if (overflow != null) {
            overflow.position(0);
            ByteBuffer block = ByteBuffer.allocate(MEMORY_LIMIT);
            while (overflow.read(block.clear()) >= 0) {
                out.write(block.array(), 0, block.position());
            }
        }
        clear();
    }

    /** Forgets everything held. */
    public void clear() throws IOException {
        memory.reset();
        if (overflow != null) {
            overflow.close();
            overflow = null;
        }
    }

    @Override
    public void close() throws IOException {
        clear();
    }
}
