package io.eddystream.estimator.engine;

import io.eddystream.platform.threads.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Runs jobs on the calling thread and on the other cores, so that one instrument can use them all. */
final class ParallelExecutor<J, R> {
    private static final int OTHER_CORES = Runtime.getRuntime().availableProcessors() - 1;

    private final List<J> jobs;
    private final Function<J, R> work;
    private final long deadline;
    private final List<CompletableFuture<R>> outcomes = new ArrayList<>();
    private final AtomicInteger taken = new AtomicInteger();

    private ParallelExecutor(List<J> jobs, Function<J, R> work, long deadline) {
        this.jobs = jobs;
        this.work = work;
        this.deadline = deadline;
        jobs.forEach(job -> outcomes.add(new CompletableFuture<>()));
    }

    /**
     * Starts jobs in their order until the deadline, and at least one. None is still running when this returns or throws.
     *
     * @param deadline by {@link System#nanoTime}
     * @return the outcomes of the jobs that were started, in order
     */
    static <J, R> List<R> run(List<J> jobs, Function<J, R> work, long deadline) {
        ParallelExecutor<J, R> executor = new ParallelExecutor<>(jobs, work, deadline);
        for (int thread = 0; thread < Math.min(OTHER_CORES, jobs.size() - 1); thread++) {
            ForkJoinPool.commonPool().execute(executor::takeJobs);
        }
        executor.takeJobs();
        // A thread that starts only now finds no job left.
        List<CompletableFuture<R>> started =
                executor.outcomes.subList(0, Math.min(jobs.size(), executor.taken.getAndSet(jobs.size())));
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
