package org.undercroft.api.posix;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import org.osgi.annotation.versioning.ProviderType;

/** An open file descriptor that never blocks. One call moves at most {@value #MAX_TRANSFER} bytes. */
@ProviderType
public interface Descriptor extends Closeable {
    int MAX_TRANSFER = 1 << 17;

    /** For {@link Poller#watch}. */
    int number();

    /**
     * Returns the number of bytes read, which is zero if none are waiting.
     *
     * @throws EOFException if none will ever come
     */
    int read(byte[] into, int offset, int length) throws IOException;

    /** Returns the number of bytes written, which is zero if there is no room. */
    int write(byte[] from, int offset, int length) throws IOException;

    /** Like {@link #read(byte[], int, int)}, but straight into native memory. */
    int read(MemorySegment into) throws IOException;

    /** Like {@link #write(byte[], int, int)}, but straight from the start of native memory. */
    int write(MemorySegment from, int length) throws IOException;

    /** Makes an {@code ioctl} request whose argument is a number. */
    void control(long request, long argument) throws IOException;

    /** Makes an {@code ioctl} request, which may change {@code argument}. */
    void control(long request, byte[] argument) throws IOException;

    @Override
    void close();
}
