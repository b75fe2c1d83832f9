package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelExecutorTest {
    private static final List<Integer> JOBS = IntStream.range(0, 5000).boxed().toList();
    private static final long NEVER = 1L << 60;

    private final Queue<Integer> started = new ConcurrentLinkedQueue<>();

    private int negated(int job) {
        started.add(job);
        return -job;
    }

    @Test
    void eachJobRunsOnceAndTheOutcomesKeepTheirOrder() {
        assertThat(ParallelExecutor.run(JOBS, this::negated, System.nanoTime() + NEVER))
                .isEqualTo(JOBS.stream().map(job -> -job).toList());
        assertThat(started.stream().sorted().toList()).isEqualTo(JOBS);
    }

    @Test
    void pastTheDeadlineOnlyTheFirstJobsRunAndAllOfThoseAreReported() {
        List<Integer> outcomes = ParallelExecutor.run(JOBS, this::negated, System.nanoTime());
        assertThat(outcomes).hasSizeBetween(1, Runtime.getRuntime().availableProcessors());
        assertThat(started).containsExactlyInAnyOrderElementsOf(JOBS.subList(0, outcomes.size()));
    }

    @Test
    void anErrorOnAnyThreadReachesTheCaller() {
        assertThatThrownBy(() -> ParallelExecutor.run(
                        JOBS,
                        job -> {
                            if (job == 4321) {
                                throw new StackOverflowError();
                            }
                            return job;
                        },
                        System.nanoTime() + NEVER))
                .isInstanceOf(StackOverflowError.class);
    }
}
