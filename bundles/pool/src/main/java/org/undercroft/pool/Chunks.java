package org.undercroft.pool;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Cuts blocks from chunks by advancing an offset.
 *
 * <p>The <em>active</em> chunk supplied the latest block. The others are <em>live</em>, in a heap with the roomiest on
 * top, or <em>dead</em> if they are full. So a request looks at two chunks at most before a new one is taken.
 *
 * <p>Cutting takes no lock. Changes to the set of chunks do, because another thread may list or close the pool.
 */
final class Chunks implements Blocks {
    static final long CHUNK = 64 * 1024;

    /** Blocks start at multiples of this. */
    static final long GRAIN = 8;

    private static final long NONE = -1;

    private final Source source;
    private final boolean wipes;
    private final PriorityQueue<Chunk> live = new PriorityQueue<>((a, b) -> Long.compare(b.room(), a.room()));
    private final List<Chunk> dead = new ArrayList<>();
    private @Nullable Chunk active;
    private long latestStart = NONE;
    private long latestSize;

    private static final class Chunk {
        final MemorySegment memory;
        final long address;
        final long size;
        long top;

        Chunk(MemorySegment memory) {
            this.memory = memory;
            this.address = memory.address();
            this.size = memory.byteSize();
        }

        long room() {
            return size - top;
        }

        long nextStart(long alignment) {
            return alignment <= GRAIN ? top : roundUp(address + top, alignment) - address;
        }

        boolean fits(long bytes, long alignment) {
            return nextStart(alignment) + bytes <= size;
        }
    }

    Chunks(Source source, boolean wipes) {
        this.source = source;
        this.wipes = wipes;
    }

    @Override
    public MemorySegment allocate(long size, long alignment) {
        Chunk chunk = active;
        if (chunk == null || !chunk.fits(size, alignment)) {
            chunk = chunkFor(size, alignment);
            activate(chunk);
        }
        if (alignment > GRAIN && !chunk.memory.isNative()) {
            throw new IllegalArgumentException("heap memory cannot be aligned to " + alignment + " bytes");
        }
        return cut(chunk, chunk.nextStart(alignment), size);
    }

    @Override
    public MemorySegment resize(MemorySegment block, long size) {
        Chunk home = homeIfLatest(block);
        if (size <= block.byteSize()) {
            wipe(block.asSlice(size));
            return home == null ? block.asSlice(0, size) : cut(home, latestStart, size);
        }
        if (home == null) {
            // However little it grows, the bytes after an older block may be its neighbour's.
            return move(block, allocate(size, GRAIN));
        }
        if (latestStart + size <= home.size) {
            return cut(home, latestStart, size);
        }
        Chunk next = chunkFor(size, GRAIN); // First, so that running out of memory leaves the block as it was.
        home.top = latestStart;
        activate(next);
        return move(block, cut(next, next.top, size));
    }

    @Override
    public void free(MemorySegment block) {
        wipe(block);
        Chunk home = homeIfLatest(block);
        if (home != null) {
            home.top = latestStart;
            latestStart = NONE;
        }
    }

    private MemorySegment cut(Chunk chunk, long start, long size) {
        chunk.top = start + roundUp(size, GRAIN);
        latestStart = start;
        latestSize = size;
        return chunk.memory.asSlice(start, size);
    }

    private MemorySegment move(MemorySegment from, MemorySegment to) {
        to.copyFrom(from);
        wipe(from);
        return to;
    }

    private @Nullable Chunk homeIfLatest(MemorySegment block) {
        Chunk chunk = active;
        boolean isLatest = chunk != null
                && latestStart != NONE
                && block.byteSize() == latestSize
                && block.equals(chunk.memory.asSlice(latestStart));
        return isLatest ? chunk : null;
    }

    private synchronized Chunk chunkFor(long size, long alignment) {
        Chunk roomiest = live.peek();
        if (roomiest != null && roomiest.fits(size, alignment)) {
            return live.remove();
        }
        long padding = Math.max(alignment - GRAIN, 0);
        return new Chunk(source.take(Math.max(roundUp(size + padding, CHUNK), CHUNK)));
    }

    private synchronized void activate(Chunk next) {
        if (active != null) {
            (active.room() == 0 ? dead : live).add(active);
        }
        active = next;
        latestStart = NONE;
    }

    @Override
    public void recycle() {
        latestStart = NONE;
        if (active != null && live.isEmpty() && dead.isEmpty()) {
            empty(active);
        } else {
            recycleAll();
        }
    }

    private synchronized void recycleAll() {
        List<Chunk> chunks = all();
        chunks.forEach(this::empty);
        dead.clear();
        live.clear();
        live.addAll(chunks);
        active = live.poll();
    }

    @Override
    public synchronized void release() {
        recycle();
        source.release();
    }

    @Override
    public synchronized Usage usage() {
        List<Chunk> chunks = all();
        return new Usage(
                chunks.stream().mapToLong(chunk -> chunk.top).sum(),
                chunks.stream().mapToLong(chunk -> chunk.size).sum(),
                chunks.size());
    }

    private List<Chunk> all() {
        List<Chunk> chunks = new ArrayList<>(dead);
        chunks.addAll(live);
        if (active != null) {
            chunks.add(active);
        }
        return chunks;
    }

    private void empty(Chunk chunk) {
        if (wipes) {
            wipe(chunk.memory.asSlice(0, chunk.top));
        }
        chunk.top = 0;
    }

    private void wipe(MemorySegment memory) {
        if (wipes) {
            memory.fill((byte) 0);
        }
    }

    static long roundUp(long value, long powerOfTwo) {
        return (value + powerOfTwo - 1) & -powerOfTwo;
    }
}
