package io.eddystream.turbulence.numerics;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/** Caches of tables that are costly to make. */
public final class Caches {
    private Caches() {}

    /**
     * A cache of at most the given number of values. It evicts on the calling thread, so the library starts no threads.
     */
    public static <K, V> Cache<K, V> ofSize(int entries) {
        return Caffeine.newBuilder()
                .maximumSize(entries)
                .executor(Runnable::run)
                .build();
    }
}
