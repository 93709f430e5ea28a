package org.undercroft.pool;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Pools.Trait;

class CheckedTest {
    private final BundlePools pools = new BundlePools("test", true);
    private final Pool pool = pools.create("native");
    private final Pool heap = pools.create("heap", Trait.HEAP);

    @AfterEach
    void close() {
        pools.close();
    }

    @ParameterizedTest
    @CsvSource({"-16, before the start", "-1, before the start", "21, past the end", "36, past the end"})
    void redZonesShowStrayWrites(long offset, String where) {
        MemorySegment block = pool.allocate(21);
        MemorySegment.ofAddress(block.address() + offset).reinterpret(1).fill((byte) 0);
        assertThatThrownBy(pool::recycle)
                .hasMessage("pool 'native': something wrote " + where + " of a block of 21 bytes");
        pool.recycle();
    }

    @Test
    void nativeBlocksCannotBeTouchedAfterTheirEnd() {
        List<Consumer<MemorySegment>> endings =
                List.of(pool::free, pool.subarena()::free, block -> pool.reallocate(block, 4), _ -> pool.recycle());
        for (Consumer<MemorySegment> ending : endings) {
            MemorySegment block = pool.allocate(8);
            assertThat(block.toArray(JAVA_BYTE)).containsOnly(CheckedBlocks.FRESH);
            ending.accept(block);
            assertThatThrownBy(() -> block.get(JAVA_BYTE, 0)).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> pool.free(block)).hasMessageContaining("already released");
        }
    }

    @Test
    void aStaleBlockIsNotMistakenForItsSuccessor() {
        MemorySegment stale = pool.allocate(8);
        pool.recycle();
        assertThat(pool.allocate(8).address()).isEqualTo(stale.address());
        assertThatThrownBy(() -> pool.free(stale)).hasMessageContaining("already released");
    }

    @Test
    void aWriteToAFreedHeapBlockShowsAtTheEnd() {
        MemorySegment block = heap.allocate(8);
        heap.free(block);
        assertThat(block.toArray(JAVA_BYTE)).containsOnly(CheckedBlocks.POISON);
        block.set(JAVA_BYTE, 7, (byte) 0);
        assertThatThrownBy(heap::close).hasMessageContaining("freed or recycled");
    }

    @Test
    void aWriteToARecycledHeapBlockShowsWhenItIsReused() {
        MemorySegment block = heap.allocate(8);
        heap.recycle();
        block.set(JAVA_BYTE, 0, (byte) 0);
        assertThatThrownBy(() -> heap.allocate(8)).hasMessageContaining("freed or recycled");
    }
}
