package org.undercroft.pool;

import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Pools.Trait;
import org.undercroft.api.pool.Subarena;
import org.undercroft.support.Problems;
import org.undercroft.support.Resources;

/** A pool's resources, family and life cycle. */
final class ResourcePool implements Pool {
    private final String name;
    private final Set<Trait> traits;
    private final Resources holder;
    private final boolean isRoot;
    private final @Nullable Pool host;
    private final Resources resources = new Resources();
    private @Nullable Blocks blocks;
    private @Nullable SizeClasses subarena;
    private volatile boolean closed;

    /** {@code holder} is what will close it, and {@code host} the pool that supplies its chunks, if any does. */
    private ResourcePool(String name, Set<Trait> traits, Resources holder, boolean isRoot, @Nullable Pool host) {
        this.name = name;
        this.traits = traits;
        this.holder = holder;
        this.isRoot = isRoot;
        this.host = host;
    }

    static Pool root(String name, Set<Trait> traits, Resources holder) {
        return new ResourcePool(name, traits, holder, true, null).attach();
    }

    /** The pools that were made in {@code holder}, each followed by its descendants. */
    static Stream<ResourcePool> within(Resources holder) {
        return holder.list().stream()
                .flatMap(resource -> resource instanceof ResourcePool pool && pool.holder.equals(holder)
                        ? Stream.concat(Stream.of(pool), within(pool.resources))
                        : Stream.empty());
    }

    @Override
    public Pool subpool(String child) {
        return new ResourcePool(name + "/" + child, traits, resources, false, host).attach();
    }

    @Override
    public Pool nested(String child) {
        return new ResourcePool(name + "/" + child, traits, resources, false, this).attach();
    }

    private Pool attach() {
        if (!holder.add(this)) {
            throw new IllegalStateException("pool '" + name + "' cannot be made: its owner has gone");
        }
        return this;
    }

    @Override
    public MemorySegment allocate(long size, long alignment) {
        return blocks().allocate(Limits.size(size), Limits.alignment(alignment));
    }

    @Override
    public MemorySegment allocateVector(long count, long size) {
        return allocate(Limits.product(count, size));
    }

    @Override
    public MemorySegment reallocate(MemorySegment block, long size) {
        return blocks().resize(block, Limits.size(size));
    }

    @Override
    public MemorySegment reallocateVector(MemorySegment block, long count, long size) {
        return reallocate(block, Limits.product(count, size));
    }

    @Override
    public void free(MemorySegment block) {
        blocks().free(block);
    }

    @Override
    public synchronized Subarena subarena() {
        requireOpen();
        if (subarena == null) {
            subarena = new SizeClasses(this, traits);
        }
        return subarena;
    }

    private Blocks blocks() {
        Blocks existing = blocks;
        return existing != null ? existing : openBlocks();
    }

    private synchronized Blocks openBlocks() {
        requireOpen();
        blocks = Blocks.of(name, traits, host);
        return blocks;
    }

    @Override
    public <T extends AutoCloseable> T own(T resource) {
        if (resources.add(resource)) {
            return resource;
        }
        IllegalStateException refusal = closedPool();
        try {
            resource.close();
        } catch (Exception e) {
            refusal.addSuppressed(e);
        }
        throw refusal;
    }

    @Override
    public boolean disown(AutoCloseable resource) {
        return resources.remove(resource);
    }

    @Override
    public void recycle() {
        try {
            releaseResources();
        } finally {
            recycleMemory();
        }
    }

    @Override
    public void destroy() {
        if (isRoot) {
            close();
            return;
        }
        try {
            releaseResources();
        } finally {
            releaseMemory(false);
        }
    }

    @Override
    public void close() {
        resources.seal();
        holder.remove(this);
        try {
            releaseResources();
        } finally {
            releaseMemory(true);
        }
    }

    private void releaseResources() {
        Optional<Throwable> failure = resources.release();
        if (failure.isPresent()) {
            throw new CroftException(Problems.describe(failure.get()), failure.get());
        }
    }

    private void recycleMemory() {
        requireOpen();
        clearSubarena();
        Blocks existing = blocks;
        if (existing != null) {
            existing.recycle();
        }
    }

    private synchronized void releaseMemory(boolean forGood) {
        if (forGood) {
            closed = true;
        }
        clearSubarena();
        Blocks released = blocks;
        blocks = null;
        if (released != null) {
            released.release();
        }
    }

    private void clearSubarena() {
        if (subarena != null) {
            subarena.clear();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw closedPool();
        }
    }

    private IllegalStateException closedPool() {
        return new IllegalStateException("pool '" + name + "' is closed");
    }

    String name() {
        return name;
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    String memory() {
        if (host != null) {
            return "pool";
        }
        return has(Trait.HEAP) ? "heap" : "native";
    }

    synchronized Blocks.Usage usage() {
        return blocks == null ? new Blocks.Usage(0, 0, 0) : blocks.usage();
    }

    int resourceCount() {
        return resources.list().size();
    }
}
