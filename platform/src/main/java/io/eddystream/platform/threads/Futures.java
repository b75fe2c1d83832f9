package io.eddystream.platform.threads;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Rethrows errors of work that ran on another thread. */
public final class Futures {
    private Futures() {}

    /**
     * Waits for the result. An unchecked exception is rethrown unwrapped, because its type decides how a command or a
     * service ends.
     */
    public static <T> T join(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error fatal) {
                throw fatal;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
