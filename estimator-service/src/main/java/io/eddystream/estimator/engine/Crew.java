package io.eddystream.estimator.engine;

import io.eddystream.platform.threads.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Shares jobs between the calling thread and the other cores, so that one instrument can use them all. */
final class Crew<J, R> {
    private static final int HELPERS = Runtime.getRuntime().availableProcessors() - 1;

    private final List<J> jobs;
    private final Function<J, R> work;
    private final long deadline;
    private final List<CompletableFuture<R>> outcomes = new ArrayList<>();
    private final AtomicInteger taken = new AtomicInteger();

    private Crew(List<J> jobs, Function<J, R> work, long deadline) {
        this.jobs = jobs;
        this.work = work;
        this.deadline = deadline;
        jobs.forEach(job -> outcomes.add(new CompletableFuture<>()));
    }

    /**
     * Starts jobs in their order until the deadline, and at least one. None is still running when this returns or throws.
     *
     * @param deadline by {@link System#nanoTime}
     * @return the outcomes of the first so many jobs
     */
    static <J, R> List<R> run(List<J> jobs, Function<J, R> work, long deadline) {
        Crew<J, R> crew = new Crew<>(jobs, work, deadline);
        for (int helper = 0; helper < Math.min(HELPERS, jobs.size() - 1); helper++) {
            ForkJoinPool.commonPool().execute(crew::takeJobs);
        }
        crew.takeJobs();
        // A helper that gets its turn only now finds nothing left.
        List<CompletableFuture<R>> started =
                crew.outcomes.subList(0, Math.min(jobs.size(), crew.taken.getAndSet(jobs.size())));
        Futures.join(CompletableFuture.allOf(started.toArray(CompletableFuture[]::new)));
        return started.stream().map(CompletableFuture::join).toList();
    }

    private void takeJobs() {
        do {
            int next = taken.getAndIncrement();
            if (next >= jobs.size()) {
                return;
            }
            try {
                outcomes.get(next).complete(work.apply(jobs.get(next)));
            } catch (RuntimeException | Error e) {
                outcomes.get(next).completeExceptionally(e);
            }
        } while (System.nanoTime() - deadline < 0);
    }
}
