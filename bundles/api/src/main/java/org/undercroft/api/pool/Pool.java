package org.undercroft.api.pool;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Memory and other resources that are released together.
 *
 * <p>Blocks are aligned to at least 8 bytes, hold at most 1 GiB, and are <em>not cleared</em>. Any thread may use a
 * block, but only one at a time may allocate, resize, free or recycle. Any thread may attach resources or close the
 * pool. To copy a string, as {@code strdup} does, use {@link #allocateFrom(String)}.
 *
 * <p>A release always runs to its end. If a resource fails to close, it then throws an
 * {@link org.undercroft.api.CroftException} whose cause is the first failure.
 */
@ProviderType
public interface Pool extends SegmentAllocator, AutoCloseable {
    /**
     * Room for {@code count} elements of {@code size} bytes.
     *
     * @throws IllegalArgumentException if either is negative or their product is too large
     */
    MemorySegment allocateVector(long count, long size);

    /**
     * Resizes a block, keeping its contents; {@code block} must not be used again. The latest block stays in place if
     * its chunk has room, and an older one only if it does not grow. A block that moves is aligned to 8 bytes.
     */
    MemorySegment reallocate(MemorySegment block, long size);

    /** As {@link #reallocate}, with the checks of {@link #allocateVector}. */
    MemorySegment reallocateVector(MemorySegment block, long count, long size);

    /** Ends a block's life. Only the latest block's space is used again before the pool is recycled. */
    void free(MemorySegment block);

    /** The pool's allocator for blocks that are freed in any order. */
    Subarena subarena();

    /**
     * Closes {@code resource} when the pool is recycled, destroyed or closed: latest first, and before memory goes.
     *
     * @throws IllegalStateException if the pool is closed, having closed {@code resource}
     */
    <T extends AutoCloseable> T own(T resource);

    /** Forgets a resource without closing it. Returns whether the pool held it. */
    boolean disown(AutoCloseable resource);

    /** A pool with this one's traits and source of memory, which is one of this one's resources. */
    Pool subpool(String name);

    /** Like {@link #subpool}, but its chunks are blocks of this pool, so the two are for one thread at a time. */
    Pool nested(String name);

    /** Releases every resource and block, but keeps the chunks for further use. */
    void recycle();

    /** Releases every resource, block and chunk. A root pool is then closed; any other can be used again. */
    void destroy();

    /**
     * Destroys the pool for good. Closing it again does nothing. Native memory cannot go while a system call is using
     * it, so stop any such thread first.
     */
    @Override
    void close();
}
