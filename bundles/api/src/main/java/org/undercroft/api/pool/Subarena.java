package org.undercroft.api.pool;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import org.osgi.annotation.versioning.ProviderType;

/** Reuses freed blocks by size class. Its memory is its pool's, and so are its rules for threads. */
@ProviderType
public interface Subarena extends SegmentAllocator {
    /**
     * Keeps {@code block} for a later request of about its size.
     *
     * @throws IllegalStateException if it is not a block of this subarena that is in use
     */
    void free(MemorySegment block);
}
