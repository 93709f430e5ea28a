package org.undercroft.pool;

import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Pools.Trait;
import org.undercroft.api.pool.Subarena;

/**
 * A subarena. A block is the front of a cell, whose size is the next multiple of 8 up to 256 bytes, and beyond that one
 * of four steps between powers of two. Freed cells wait in a stack for each size and alignment.
 */
final class SizeClasses implements Subarena {
    private static final long SMALL = 256;

    private record SizeClass(long size, long alignment) {}

    private record Cell(MemorySegment memory, Deque<Cell> stack) {}

    private final Pool pool;
    private final Set<Trait> traits;
    private final Map<SizeClass, Deque<Cell>> stacks = new HashMap<>();
    private final Map<MemorySegment, Cell> inUse = new HashMap<>();

    SizeClasses(Pool pool, Set<Trait> traits) {
        this.pool = pool;
        this.traits = traits;
    }

    @Override
    public MemorySegment allocate(long size, long alignment) {
        if (traits.contains(Trait.CHECKED)) {
            return pool.allocate(size, alignment); // Reuse would hide the very faults that are being looked for.
        }
        SizeClass sizeClass =
                new SizeClass(cellSize(Limits.size(size)), Math.max(Limits.alignment(alignment), Chunks.GRAIN));
        Deque<Cell> stack = stacks.computeIfAbsent(sizeClass, _ -> new ArrayDeque<>());
        Cell cell = stack.isEmpty() ? new Cell(pool.allocate(sizeClass.size(), alignment), stack) : stack.pop();
        inUse.put(cell.memory(), cell);
        return cell.memory().asSlice(0, size);
    }

    @Override
    public void free(MemorySegment block) {
        if (traits.contains(Trait.CHECKED)) {
            pool.free(block);
            return;
        }
        Cell cell = inUse.remove(block); // Segments are equal if they start at the same place.
        if (cell == null) {
            throw new IllegalStateException(
                    "a block of " + block.byteSize() + " bytes was already released, or is not this subarena's");
        }
        if (traits.contains(Trait.SECRET)) {
            cell.memory().fill((byte) 0);
        }
        cell.stack().push(cell);
    }

    /** Forgets every cell, because the pool is taking its memory back. */
    void clear() {
        stacks.clear();
        inUse.clear();
    }

    private static long cellSize(long size) {
        long step = size <= SMALL ? Chunks.GRAIN : Long.highestOneBit(size) / 4;
        return Chunks.roundUp(Math.max(size, 1), step);
    }
}
