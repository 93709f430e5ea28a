package org.undercroft.benchmarks;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.lang.foreign.Arena;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.undercroft.api.pool.Pool;
import org.undercroft.pool.BundlePools;

/**
 * Allocates a batch of native blocks of 16 to 128 bytes, then releases them all. Every block escapes, so none can be
 * optimised away. Netty runs at its best, with a thread cache and no leak detection.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Dio.netty.allocator.useCacheForAllThreads=true", "-Dio.netty.leakDetection.level=disabled"})
public class SmallBlocks {
    private final Pool pool = new BundlePools("benchmark", false).create("small blocks");
    private final ByteBuf[] buffers = new ByteBuf[4096];

    @Param({"1", "16", "256", "4096"})
    public int batch;

    private static int size(int index) {
        return 16 + 16 * ((index + 3) & 7);
    }

    @Benchmark
    public void pool(Blackhole sink) {
        for (int i = 0; i < batch; i++) {
            sink.consume(pool.allocate(size(i), 8));
        }
        pool.recycle();
    }

    @Benchmark
    public void arena(Blackhole sink) {
        try (Arena arena = Arena.ofConfined()) {
            for (int i = 0; i < batch; i++) {
                sink.consume(arena.allocate(size(i), 8));
            }
        }
    }

    @Benchmark
    public void netty() {
        for (int i = 0; i < batch; i++) {
            buffers[i] = PooledByteBufAllocator.DEFAULT.directBuffer(size(i));
        }
        for (int i = 0; i < batch; i++) {
            buffers[i].release();
        }
    }

    @TearDown
    public void close() {
        pool.close();
    }
}
