package org.undercroft.pool;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Subarena;

/** The arena beneath one pool. */
interface Source {
    /** A chunk aligned to 8 bytes. {@code size} is a multiple of 8. */
    MemorySegment take(long size);

    /** Takes back every chunk. */
    void release();

    /** Memory outside the heap, for any thread. Once released, touching it throws. */
    final class Native implements Source {
        private static final int CACHE_LINE = 64;

        private final Arena arena = Arena.ofShared();

        @Override
        public MemorySegment take(long size) {
            return arena.allocate(size, CACHE_LINE);
        }

        @Override
        public void release() {
            arena.close();
        }
    }

    /** Arrays, which are left to the garbage collector. */
    final class Heap implements Source {
        @Override
        public MemorySegment take(long size) {
            return MemorySegment.ofArray(new long[Math.toIntExact(size / Long.BYTES)]);
        }

        @Override
        public void release() {}
    }

    /** Blocks of another pool's subarena, so that one guest can use what another gave back. */
    final class Hosted implements Source {
        private final Subarena host;
        private final List<MemorySegment> taken = new ArrayList<>();

        Hosted(Pool host) {
            this.host = host.subarena();
        }

        @Override
        public MemorySegment take(long size) {
            MemorySegment chunk = host.allocate(size);
            taken.add(chunk);
            return chunk;
        }

        @Override
        public void release() {
            taken.reversed().forEach(host::free);
        }
    }
}
