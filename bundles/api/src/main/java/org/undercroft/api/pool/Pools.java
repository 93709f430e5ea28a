package org.undercroft.api.pool;

import org.osgi.annotation.versioning.ProviderType;

/** Makes pools. Each bundle gets its own instance, and its pools are closed when it stops. Thread-safe. */
@ProviderType
public interface Pools {
    /** How a pool differs from the usual one, which holds native memory. */
    enum Trait {
        /** Its memory is in Java arrays, so it cannot align a block to more than 8 bytes. */
        HEAP,
        /** Blocks are wiped as they are freed, moved, shrunk, recycled or destroyed. */
        SECRET,
        /** Slow, but overruns, double frees and uses after release throw {@link IllegalStateException}. */
        CHECKED
    }

    /** A root pool, which {@code pool:list} shows as {@code name}. It takes no memory until some is allocated. */
    Pool create(String name, Trait... traits);
}
