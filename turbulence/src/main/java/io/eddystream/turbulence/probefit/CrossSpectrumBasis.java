package io.eddystream.turbulence.probefit;

import com.github.benmanes.caffeine.cache.Cache;
import io.eddystream.turbulence.numerics.Caches;
import io.eddystream.turbulence.numerics.Fourier;
import io.eddystream.turbulence.numerics.Series;
import java.util.stream.IntStream;

/**
 * The tables for the cross-spectra of segments of one length. A phase needs the Fourier transform, which leaks more than
 * a {@link SegmentBasis}'s sines do, so the increments are tapered. The bands are octaves.
 */
final class CrossSpectrumBasis {
    /** The share of a segment at each end that is tapered. */
    private static final double TAPERED = 0.15;
    /** The share of the degrees of freedom that the taper leaves. */
    static final double EFFICIENCY = 0.84;

    private static final int FIRST_MODE = 3;

    private static final Cache<Integer, CrossSpectrumBasis> CACHE = Caches.ofSize(48);

    /** Slots in a segment. Mode k has k / 2 cycles in it. */
    final int length;
    /** Band b holds the modes from {@code edges[b]} up to {@code edges[b + 1]}. */
    final int[] edges;
    /**
     * The lag weights of a segment without gaps. Gaps change a coherence little, since they act on both gates alike.
     */
    final LagWeights weights;

    static CrossSpectrumBasis of(int length) {
        return CACHE.get(length, CrossSpectrumBasis::new);
    }

    private CrossSpectrumBasis(int n) {
        length = n;
        edges = IntStream.concat(IntStream.iterate(FIRST_MODE, k -> 3 * k < 2 * n, k -> 2 * k), IntStream.of(n))
                .toArray();
        double[] taper = new double[n];
        for (int t = 1; t < n; t++) {
            taper[t] = taper(t, 0, n - 1);
        }
        double[][] byLag = new double[bands()][n];
        for (int lag = 0; lag < n - 1; lag++) {
            double overlap = (lag == 0 ? 1 : 2) * Series.products(taper, taper, lag);
            for (int band = 0; band < bands(); band++) {
                double weight = 0;
                for (int k = edges[band]; k < edges[band + 1]; k++) {
                    weight += overlap * Math.cos(Math.PI * k * lag / n);
                }
                // The covariance of increments is half the second difference of the structure function.
                byLag[band][lag + 1] += weight / 2;
                byLag[band][Math.abs(lag - 1)] += weight / 2;
                byLag[band][lag] -= weight;
            }
        }
        weights = new LagWeights(byLag);
    }

    int bands() {
        return edges.length - 1;
    }

    /** The transform of the tapered increments, as {@link Fourier#transform} gives it. */
    double[] transform(Segments.Segment segment) {
        int first = segment.filled().nextSetBit(0);
        int last = segment.filled().length() - 1;
        double[] tapered = new double[length];
        for (int t = first + 1; t <= last; t++) {
            tapered[t] = taper(t, first, last) * segment.steps()[t];
        }
        return Fourier.transform(tapered, 2 * length);
    }

    /** The weight of the increment into a slot, between a segment's first and last samples. */
    private static double taper(int slot, int first, int last) {
        double x = Math.min(1, Math.min(slot - 0.5 - first, last + 0.5 - slot) / (TAPERED * (last - first)));
        return x * x * (3 - 2 * x);
    }
}
