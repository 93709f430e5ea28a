package org.undercroft.pool;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Pools;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.Resources;

/** The pools of one bundle. */
public final class BundlePools implements Pools, AutoCloseable {
    private final Resources roots = new Resources();
    private final String bundle;
    private final boolean checkAll;

    /** With {@code checkAll}, every pool is {@link Trait#CHECKED}. */
    public BundlePools(String bundle, boolean checkAll) {
        this.bundle = bundle;
        this.checkAll = checkAll;
    }

    @Override
    public Pool create(String name, Trait... wanted) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        Collections.addAll(traits, wanted);
        if (checkAll) {
            traits.add(Trait.CHECKED);
        }
        return ResourcePool.root(name, traits, roots);
    }

    /** One for each live pool, parents before their children. */
    List<Map<String, Object>> rows() {
        return ResourcePool.within(roots).map(this::row).toList();
    }

    private Map<String, Object> row(ResourcePool pool) {
        Blocks.Usage usage = pool.usage();
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("bundle", bundle);
        row.put("name", pool.name());
        row.put("memory", pool.memory());
        row.put("secret", pool.has(Trait.SECRET));
        row.put("checked", pool.has(Trait.CHECKED));
        row.put("used", usage.used());
        row.put("reserved", usage.reserved());
        row.put("chunks", usage.chunks());
        row.put("resources", pool.resourceCount());
        return row;
    }

    /** Closes every pool. The bundle is past hearing of a failure, so that goes to the log. */
    @Override
    public void close() {
        roots.seal();
        Optional<Throwable> failure = roots.release();
        if (failure.isPresent()) {
            LoggerFactory.getLogger("pool")
                    .warn("releasing the pools of {}: {}", bundle, Printable.of(Problems.describe(failure.get())));
        }
    }
}
