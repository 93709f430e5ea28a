package org.undercroft.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Pools.Trait;

/** Random operations, beside a model in which every block is an array of its own. */
class PoolModelTest {
    private static final class Block {
        final MemorySegment memory;
        final byte[] expected;
        final boolean fromSubarena;

        Block(MemorySegment memory, boolean fromSubarena, Random random) {
            this.memory = memory;
            this.expected = new byte[(int) memory.byteSize()];
            this.fromSubarena = fromSubarena;
            random.nextBytes(expected);
            memory.copyFrom(MemorySegment.ofArray(expected));
        }

        void verify(MemorySegment actual, long size) {
            assertThat(MemorySegment.mismatch(actual, 0, size, MemorySegment.ofArray(expected), 0, size))
                    .isEqualTo(-1);
        }
    }

    @Property(seed = "6", tries = 150)
    void blocksKeepTheirContents(@ForAll long seed, @ForAll Set<Trait> traits, @ForAll boolean nested) {
        Random random = new Random(seed);
        List<Block> blocks = new ArrayList<>();
        try (Pool root = new BundlePools("test", false).create("model", traits.toArray(Trait[]::new))) {
            Pool pool = nested ? root.nested("guest") : root;
            for (int step = 0; step < 200; step++) {
                int choice = random.nextInt(100);
                if (choice < 2) {
                    verify(blocks);
                    blocks.clear();
                    if (nested && choice == 0) {
                        pool.destroy();
                    } else {
                        pool.recycle();
                    }
                } else if (choice < 55 || blocks.isEmpty()) {
                    blocks.add(allocate(pool, random, traits.contains(Trait.HEAP) ? 4 : 13));
                } else {
                    freeOrResize(pool, blocks, random);
                }
            }
            verify(blocks);
        }
    }

    private static Block allocate(Pool pool, Random random, int alignments) {
        long size = size(random);
        long alignment = 1L << random.nextInt(alignments);
        boolean fromSubarena = random.nextInt(4) == 0;
        MemorySegment memory = (fromSubarena ? pool.subarena() : pool).allocate(size, alignment);
        assertThat(memory.byteSize()).isEqualTo(size);
        assertThat(memory.address() % Math.max(alignment, 8)).isZero();
        return new Block(memory, fromSubarena, random);
    }

    private static void freeOrResize(Pool pool, List<Block> blocks, Random random) {
        Block block = random.nextBoolean() ? blocks.removeLast() : blocks.remove(random.nextInt(blocks.size()));
        long before = block.expected.length;
        block.verify(block.memory, before);
        if (block.fromSubarena) {
            pool.subarena().free(block.memory);
        } else if (random.nextInt(3) == 0) {
            pool.free(block.memory);
        } else {
            long size = random.nextBoolean() ? size(random) : Math.max(0, before + random.nextInt(-16, 17));
            MemorySegment resized = pool.reallocate(block.memory, size);
            assertThat(resized.byteSize()).isEqualTo(size);
            block.verify(resized, Math.min(size, before));
            blocks.add(new Block(resized, false, random));
        }
    }

    private static long size(Random random) {
        return switch (random.nextInt(20)) {
            case 0 -> Chunks.CHUNK + random.nextInt(-16, 17);
            case 1, 2 -> random.nextInt(40_000);
            case 3 -> 0;
            default -> random.nextInt(100);
        };
    }

    private static void verify(List<Block> blocks) {
        blocks.forEach(block -> block.verify(block.memory, block.expected.length));
    }
}
