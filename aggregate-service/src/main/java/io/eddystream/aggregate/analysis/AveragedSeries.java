package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.MeanTerms;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Stability;
import io.eddystream.turbulence.statistics.LogScale;
import java.util.Arrays;
import java.util.List;

/**
 * A quantity of one series at one height, averaged over time steps that are aligned to UTC. A window belongs to the step that
 * contains its middle.
 */
final class AveragedSeries {
    /** The stability code of a step whose windows have different classes. */
    private static final byte MIXED = -1;

    private final MeanTerms terms;
    private final long step;
    private long[] indices = new long[256];
    private double[] sums = new double[256];
    private double[] secondSums = new double[256];
    private int[] counts = new int[256];
    private byte[] classes = new byte[256];
    private int size;

    private AveragedSeries(MeanTerms terms, long step) {
        this.terms = terms;
        this.step = step;
    }

    /** @param column the name of the quantity in the series' table */
    static AveragedSeries of(Archive archive, Level level, String column, Period period, long step) {
        return of(archive, List.of(level), column, period, new long[] {step}).get(0);
    }

    /** Several levels of one series, each with its own step, from one pass over the digests. */
    static List<AveragedSeries> of(Archive archive, List<Level> levels, String column, Period period, long[] steps) {
        SeriesId series = levels.get(0).series();
        Quantity quantity = Quantity.of(series.table(), column);
        List<AveragedSeries> averages = Arrays.stream(steps)
                .mapToObj(step -> new AveragedSeries(quantity.meanTerms(), step))
                .toList();
        archive.digests(series, quantity, period, digest -> {
            for (int index = 0; index < steps.length; index++) {
                averages.get(index).addHeight(digest, levels.get(index).height(), period);
            }
        });
        return averages;
    }

    /** A result can have one height more than once. */
    private void addHeight(Digest digest, int height, Period period) {
        int[] heights = digest.heights();
        int level = digest.level(height);
        while (level > 0 && heights[level - 1] == height) {
            level--;
        }
        for (; level >= 0 && level < heights.length && heights[level] == height; level++) {
            add(digest, level, period);
        }
    }

    private void add(Digest digest, int level, Period period) {
        for (int window = 0; window < digest.windows(); window++) {
            int code = digest.codes()[level * digest.windows() + window];
            if (code >= LogScale.FIRST && period.contains(digest.start(window))) {
                int at = positionOf(Math.floorDiv(digest.middle(window), step));
                sums[at] += terms.first(code);
                secondSums[at] += terms.second(code);
                counts[at]++;
                byte stability = digest.classes()[window];
                if (stability != Stability.UNKNOWN.code() && stability != classes[at]) {
                    classes[at] = classes[at] == Stability.UNKNOWN.code() ? stability : MIXED;
                }
            }
        }
    }

    /**
     * The position of a step, which is inserted if it is new. Windows arrive nearly in order, so the search starts at
     * the end.
     */
    private int positionOf(long index) {
        int at = size;
        while (at > 0 && indices[at - 1] >= index) {
            at--;
        }
        if (at < size && indices[at] == index) {
            return at;
        }
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, 2 * size);
            sums = Arrays.copyOf(sums, 2 * size);
            secondSums = Arrays.copyOf(secondSums, 2 * size);
            counts = Arrays.copyOf(counts, 2 * size);
            classes = Arrays.copyOf(classes, 2 * size);
        }
        for (int i = size++; i > at; i--) {
            indices[i] = indices[i - 1];
            sums[i] = sums[i - 1];
            secondSums[i] = secondSums[i - 1];
            counts[i] = counts[i - 1];
            classes[i] = classes[i - 1];
        }
        indices[at] = index;
        sums[at] = 0;
        secondSums[at] = 0;
        counts[at] = 0;
        classes[at] = Stability.UNKNOWN.code();
        return at;
    }

    long step() {
        return step;
    }

    /** How many steps have a value. */
    int size() {
        return size;
    }

    /** The time at the middle of a step. */
    long time(int at) {
        return indices[at] * step + step / 2;
    }

    /** The {@linkplain Quantity#mean mean} of a step; NaN if its directions cancel. */
    double value(int at) {
        return terms.mean().of(sums[at], secondSums[at], counts[at]);
    }

    Stability stability(int at) {
        return classes[at] == MIXED ? Stability.UNKNOWN : Stability.ofCode(classes[at]);
    }

    /**
     * The position of the step that contains this time, or a negative number.
     *
     * @param previous the position that the previous call returned; the search starts there
     */
    int find(long time, int previous) {
        long index = Math.floorDiv(time, step);
        for (int at = Math.max(0, previous); at < Math.min(size, previous + 2); at++) {
            if (indices[at] == index) {
                return at;
            }
        }
        return Arrays.binarySearch(indices, 0, size, index);
    }
}
