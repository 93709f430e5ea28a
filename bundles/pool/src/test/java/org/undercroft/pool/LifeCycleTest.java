package org.undercroft.pool;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.api.CroftException;
import org.undercroft.api.pool.Pool;

class LifeCycleTest {
    private final BundlePools pools = new BundlePools("test", false);
    private final Pool pool = pools.create("main");
    private final List<String> closed = new ArrayList<>();

    @AfterEach
    void close() {
        pools.close();
    }

    private AutoCloseable resource(String name) {
        return () -> closed.add(name);
    }

    @Test
    void resourcesGoLatestFirstWhateverFails() {
        MemorySegment block = pool.allocateFrom("memory is still there");
        pool.<AutoCloseable>own(() -> closed.add(block.getString(0)));
        pool.<AutoCloseable>own(() -> {
            throw new AssertionError("later");
        });
        pool.subpool("child").own(resource("child's"));
        pool.<AutoCloseable>own(() -> {
            throw new IOException("disk full");
        });
        pool.own(resource("last"));

        assertThatThrownBy(pool::close)
                .isInstanceOf(CroftException.class)
                .hasMessage("disk full")
                .cause()
                .hasSuppressedException(new AssertionError("later"));
        assertThat(closed).containsExactly("last", "child's", "memory is still there");
        assertThat(block.scope().isAlive()).isFalse();
    }

    @Test
    void recyclingClosesFilesButNotDisownedOnes(@TempDir Path folder) throws IOException {
        FileChannel file = pool.own(FileChannel.open(Files.createFile(folder.resolve("file"))));
        assertThat(pool.disown(pool.own(resource("disowned")))).isTrue();
        pool.recycle();
        assertThat(file.isOpen()).isFalse();
        assertThat(closed).isEmpty();
    }

    @Test
    void aDestroyedSubpoolCanBeUsedUntilItsParentGoes() {
        Pool child = pool.subpool("child");
        MemorySegment before = child.allocate(1);
        child.destroy();
        assertThat(before.scope().isAlive()).isFalse();

        MemorySegment after = child.allocate(1);
        pool.recycle();
        assertThat(after.scope().isAlive()).isFalse();
        assertThatThrownBy(() -> child.allocate(1)).hasMessage("pool 'main/child' is closed");
    }

    @Test
    void aDestroyedRootPoolRefusesEverything() {
        pool.destroy();
        assertThatThrownBy(() -> pool.allocate(1)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(pool::recycle).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> pool.subpool("child")).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> pool.own(resource("late"))).isInstanceOf(IllegalStateException.class);
        assertThat(closed).containsExactly("late");
    }

    @Test
    void onlyLivePoolsAreListed() {
        pool.subpool("kept").nested("guest");
        pool.subpool("gone").close();
        pools.create("gone").close();
        assertThat(pools.rows())
                .map(row -> row.get("name") + " " + row.get("memory") + " " + row.get("resources"))
                .containsExactly("main native 1", "main/kept native 1", "main/kept/guest pool 0");
    }

    @Test
    void otherThreadsCanUseBlocksUntilTheBundleStops() {
        MemorySegment block = pool.allocate(1, 4096);
        CompletableFuture.runAsync(() -> block.fill((byte) 5)).join();
        assertThat(block.get(JAVA_BYTE, 0)).isEqualTo((byte) 5);

        CompletableFuture.runAsync(pools::close).join();
        assertThatThrownBy(() -> block.get(JAVA_BYTE, 0)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> pools.create("late")).isInstanceOf(IllegalStateException.class);
    }
}
