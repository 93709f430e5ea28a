package org.undercroft.pool;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Catches misuse of memory.
 *
 * <p>Each block lies in a frame between two red zones, and every byte outside a frame holds poison. Space is not used
 * again until the pool is recycled. A native block also has a scope of its own, so that touching it after its end throws
 * at once; a heap block cannot have one, and a late write to it shows when the poison is next inspected.
 */
final class CheckedBlocks implements Blocks {
    static final byte FRESH = (byte) 0xcd;
    static final byte RED = (byte) 0xfd;
    static final byte POISON = (byte) 0xdd;
    private static final long RED_ZONE = 16;

    private record Frame(
            MemorySegment memory,
            long start,
            MemorySegment block,
            @Nullable Arena life) {}

    private final String pool;
    private final Chunks chunks;
    private final List<MemorySegment> taken = new ArrayList<>();
    private final Map<MemorySegment, Frame> frames = new LinkedHashMap<>();

    CheckedBlocks(String pool, Source source) {
        this.pool = pool;
        this.chunks = new Chunks(poisoned(source), false);
    }

    private Source poisoned(Source source) {
        return new Source() {
            @Override
            public MemorySegment take(long size) {
                MemorySegment chunk = source.take(size).fill(POISON);
                taken.add(chunk);
                return chunk;
            }

            @Override
            public void release() {
                source.release();
            }
        };
    }

    @Override
    @SuppressWarnings("MustBeClosedChecker") // The frame keeps the arena, and end closes it.
    public synchronized MemorySegment allocate(long size, long alignment) {
        long start = Math.max(RED_ZONE, alignment);
        MemorySegment memory = chunks.allocate(start + size + RED_ZONE, alignment);
        List<String> faults = new ArrayList<>();
        inspectPoison(memory, faults);
        report(faults);
        MemorySegment block = memory.fill(RED).asSlice(start, size).fill(FRESH);
        Arena life = null;
        if (block.isNative()) {
            life = Arena.ofShared();
            block = block.reinterpret(life, null);
        }
        frames.put(block, new Frame(memory, start, block, life));
        return block;
    }

    /** Always moves the block, so that a caller who keeps the old one is caught. */
    @Override
    public synchronized MemorySegment resize(MemorySegment block, long size) {
        MemorySegment kept = frameOf(block).block().asSlice(0, Math.min(size, block.byteSize()));
        MemorySegment moved = allocate(size, Chunks.GRAIN).copyFrom(kept);
        free(block);
        return moved;
    }

    @Override
    public synchronized void free(MemorySegment block) {
        List<String> faults = new ArrayList<>();
        end(frameOf(block), faults);
        frames.remove(block);
        report(faults);
    }

    @Override
    public synchronized void recycle() {
        List<String> faults = endAll();
        chunks.recycle();
        report(faults);
    }

    @Override
    public synchronized void release() {
        List<String> faults = endAll();
        chunks.release();
        report(faults);
    }

    @Override
    public Usage usage() {
        return chunks.usage();
    }

    private Frame frameOf(MemorySegment block) {
        Frame frame = frames.get(block);
        if (frame == null
                || frame.block().byteSize() != block.byteSize()
                || !block.scope().isAlive()) {
            throw fault("a block of " + block.byteSize() + " bytes was already released, or is not this pool's");
        }
        return frame;
    }

    private List<String> endAll() {
        List<String> faults = new ArrayList<>();
        frames.values().forEach(frame -> end(frame, faults));
        frames.clear();
        taken.forEach(chunk -> inspectPoison(chunk, faults));
        return faults;
    }

    private static void end(Frame frame, List<String> faults) {
        if (frame.life() != null && frame.life().scope().isAlive()) {
            frame.life().close();
        }
        long size = frame.block().byteSize();
        if (!holdsOnly(frame.memory().asSlice(0, frame.start()), RED)) {
            faults.add("something wrote before the start of a block of " + size + " bytes");
        }
        if (!holdsOnly(frame.memory().asSlice(frame.start() + size), RED)) {
            faults.add("something wrote past the end of a block of " + size + " bytes");
        }
        frame.memory().fill(POISON);
    }

    /** Renews damaged poison, so that a fault is reported once. */
    private static void inspectPoison(MemorySegment memory, List<String> faults) {
        if (!holdsOnly(memory, POISON)) {
            faults.add("something wrote to memory that was freed or recycled");
            memory.fill(POISON);
        }
    }

    /** Bytes are all the same if each equals the next. */
    private static boolean holdsOnly(MemorySegment memory, byte value) {
        long size = memory.byteSize();
        return memory.get(ValueLayout.JAVA_BYTE, 0) == value
                && MemorySegment.mismatch(memory, 0, size - 1, memory, 1, size) < 0;
    }

    private void report(List<String> faults) {
        if (!faults.isEmpty()) {
            throw fault(faults.getFirst() + (faults.size() > 1 ? " (and " + (faults.size() - 1) + " more)" : ""));
        }
    }

    private IllegalStateException fault(String what) {
        return new IllegalStateException("pool '" + pool + "': " + what);
    }
}
