package org.undercroft.pool;

import java.lang.foreign.MemorySegment;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Pools.Trait;

/** A pool's memory. Sizes and alignments have already passed {@link Limits}. */
interface Blocks {
    /** In bytes, padding included. Approximate while another thread allocates. */
    record Usage(long used, long reserved, int chunks) {}

    static Blocks of(String name, Set<Trait> traits, @Nullable Pool host) {
        Source source;
        if (host != null) {
            source = new Source.Hosted(host);
        } else {
            source = traits.contains(Trait.HEAP) ? new Source.Heap() : new Source.Native();
        }
        // Poison wipes a checked pool's secrets.
        return traits.contains(Trait.CHECKED)
                ? new CheckedBlocks(name, source)
                : new Chunks(source, traits.contains(Trait.SECRET));
    }

    MemorySegment allocate(long size, long alignment);

    MemorySegment resize(MemorySegment block, long size);

    void free(MemorySegment block);

    /** Ends every block, and keeps the chunks. */
    void recycle();

    /** Ends every block, and gives the chunks back. Nothing else may be called afterwards. */
    void release();

    Usage usage();
}
