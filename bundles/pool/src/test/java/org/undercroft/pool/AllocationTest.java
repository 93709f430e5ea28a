package org.undercroft.pool;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Pools.Trait;
import org.undercroft.api.pool.Subarena;

class AllocationTest {
    private static final long CHUNK = 65536;

    private final BundlePools pools = new BundlePools("test", false);
    private final Pool pool = pools.create("main");

    @AfterEach
    void close() {
        pools.close();
    }

    private Object shown(String column) {
        return pools.rows().getFirst().get(column);
    }

    @Test
    void anOlderBlockDoesNotGrowOverItsNeighbour() {
        MemorySegment older = pool.allocate(16).fill((byte) 1);
        MemorySegment neighbour = pool.allocate(16).fill((byte) 2);
        MemorySegment grown = pool.reallocate(older, 24);
        assertThat(grown.asSlice(0, 16).toArray(JAVA_BYTE)).containsOnly(1);
        grown.fill((byte) 3);
        assertThat(neighbour.toArray(JAVA_BYTE)).containsOnly(2);
    }

    @Test
    void theLatestBlockIsResizedAndFreedInPlace() {
        long start = pool.allocate(8).address() + 8;
        MemorySegment block = pool.reallocateVector(pool.allocateVector(3, 4), 1000, 4);
        assertThat(block.address()).isEqualTo(start);
        assertThat(pool.reallocate(block, 9).address()).isEqualTo(start);
        MemorySegment next = pool.allocate(1);
        assertThat(next.address()).isEqualTo(start + 16);
        pool.free(next);
        assertThat(pool.allocateFrom("é").address()).isEqualTo(start + 16);
        assertThat(next.reinterpret(3).toArray(JAVA_BYTE)).containsExactly(0xc3, 0xa9, 0);
    }

    @Test
    void aLatestBlockThatMovesGivesItsSpaceBack() {
        MemorySegment block = pool.allocate(100);
        pool.reallocate(block, 2 * CHUNK);
        assertThat(pool.allocate(CHUNK).address()).isEqualTo(block.address());
    }

    @Test
    void theRoomiestChunkIsUsedBeforeANewOne() {
        pool.allocate(60_000);
        MemorySegment roomiest = pool.allocate(40_000);
        pool.allocate(50_000);
        pool.allocate(CHUNK);
        assertThat(pool.allocate(8).address()).isEqualTo(roomiest.address() + 40_000);
        assertThat(shown("chunks")).isEqualTo(4);
    }

    @Test
    void recyclingKeepsLiveAndDeadChunks() {
        assertThat(shown("reserved")).isEqualTo(0L);
        for (int round = 0; round < 3; round++) {
            for (long size : new long[] {CHUNK, 40_000, 40_000}) {
                pool.allocate(size);
            }
            assertThat(shown("used")).isEqualTo(CHUNK + 80_000);
            pool.recycle();
            assertThat(shown("used")).isEqualTo(0L);
            assertThat(shown("reserved")).isEqualTo(3 * CHUNK);
        }
    }

    @ParameterizedTest
    @CsvSource({"4294967296, 4294967296", "-1, -1", "-1, 0", "2, 536870913", "9223372036854775807, 2"})
    void vectorsThatOverflowAreRefused(long count, long size) {
        MemorySegment block = pool.allocate(1);
        assertThatThrownBy(() -> pool.allocateVector(count, size)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> pool.reallocateVector(block, count, size))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void impossibleRequestsAreRefused() {
        assertThatThrownBy(() -> pool.allocate(Long.MAX_VALUE)).hasMessageContaining("1 GiB");
        assertThatThrownBy(() -> pool.allocate(8, 24)).hasMessageContaining("power of two");
        assertThatThrownBy(() -> pools.create("heap", Trait.HEAP).allocate(8, 16))
                .hasMessageContaining("cannot be aligned");
    }

    @Test
    void aSubarenaReusesBlocksOfTheSameClass() {
        Subarena subarena = pool.subarena();
        MemorySegment first = subarena.allocate(17);
        subarena.allocate(17);
        subarena.free(first);
        assertThatThrownBy(() -> subarena.free(first)).hasMessageContaining("already released");
        assertThat(subarena.allocate(25).address()).isNotEqualTo(first.address());
        assertThat(subarena.allocate(24).address()).isEqualTo(first.address());
    }

    @Test
    void nestedPoolsShareTheirHostsMemory() {
        for (int guests = 0; guests < 3; guests++) {
            try (Pool guest = pool.nested("guest")) {
                guest.allocate(1);
            }
        }
        assertThat(shown("reserved")).isEqualTo(CHUNK);
    }

    @Test
    void secretsAreWipedHoweverTheyAreReleased() {
        List<Consumer<Pool>> endings = List.of(Pool::recycle, Pool::close);
        for (Consumer<Pool> ending : endings) {
            Pool secrets = pools.create("secrets", Trait.SECRET, Trait.HEAP);
            Supplier<MemorySegment> secret = () -> secrets.allocate(40_000).fill((byte) 7);
            MemorySegment kept = secret.get();
            MemorySegment freed = secret.get();
            MemorySegment shrunk = secret.get();
            MemorySegment moved = secret.get();
            MemorySegment copy = secrets.reallocate(moved, 2 * CHUNK);
            secrets.free(freed);
            secrets.reallocate(shrunk, 10);
            MemorySegment cell = secrets.subarena().allocate(10).fill((byte) 7);
            secrets.subarena().free(cell);
            assertWiped(freed, shrunk.asSlice(10), moved, cell);
            assertThat(copy.asSlice(0, 40_000).toArray(JAVA_BYTE)).containsOnly(7);

            ending.accept(secrets);
            assertWiped(kept, shrunk, copy);
        }
    }

    private static void assertWiped(MemorySegment... blocks) {
        for (MemorySegment block : blocks) {
            assertThat(block.toArray(JAVA_BYTE)).isEqualTo(new byte[(int) block.byteSize()]);
        }
    }
}
