package io.eddystream.turbulence.probefit;

import com.github.benmanes.caffeine.cache.Cache;
import io.eddystream.turbulence.numerics.Caches;
import io.eddystream.turbulence.numerics.Fourier;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The spectral basis, and its tables, for segments of one length. A segment's increments are expanded in sines, which
 * is the cosine transform of the segment itself. That basis is exact for white noise and for a random walk, and
 * turbulence lies between the two, so the modes are nearly independent and need no taper. Modes are gathered in bands.
 */
final class SegmentBasis {
    /** The fewest slots in a segment. */
    static final int SHORTEST = 8;

    /** The most slots in a segment. */
    static final int LONGEST = 320;

    private static final Cache<Integer, SegmentBasis> CACHE = Caches.ofSize(48);
    private static final double BAND_RATIO = 1.4;
    private static final double NODE_RATIO = 1.25;
    private static final int STENCIL = 4;

    /** Slots in a segment. Mode k has k / 2 cycles in it. */
    final int length;

    /** Band b holds the modes from {@code edges[b]} up to {@code edges[b + 1]}. */
    final int[] edges;

    /** The lags at which a sonic's model is evaluated; it is interpolated between them. */
    final int[] nodes;

    /** By [band][m]: the increments at slots s and t enter a band's energy with kernel(s - t) - kernel(s + t). */
    private final double[][] kernels;

    /** By [band][lag], the weight of the structure function in the expected energy of a segment without gaps. */
    private final double[][] wholeWeights;

    private final Cache<List<BitSet>, LagWeights> bySampling = Caches.ofSize(64);
    private final int[] firstNode;
    private final double[][] nodeShares;

    static SegmentBasis of(int length) {
        return CACHE.get(length, SegmentBasis::new);
    }

    /** The basis that cuts a series of slots into the fewest equal segments of at most about {@code longest} slots. */
    static SegmentBasis cutting(int slots, int longest) {
        int pieces = Math.max(1, (slots + longest - 1) / longest);
        return of(Fourier.fastLength(2 * Math.max(SHORTEST, (slots + pieces - 1) / pieces)) / 2);
    }

    private SegmentBasis(int n) {
        length = n;
        edges = rising(n, k -> Math.min((int) Math.round(k * BAND_RATIO), k + n / 6));
        nodes = rising(n - 1, lag -> (int) (lag * NODE_RATIO));
        double[] cosine = new double[2 * n];
        Arrays.setAll(cosine, i -> Math.cos(Math.PI * i / n) / n);
        kernels = new double[bands()][n + 1];
        for (int b = 0; b < bands(); b++) {
            for (int k = edges[b]; k < edges[b + 1]; k++) {
                for (int m = 0; m <= n; m++) {
                    kernels[b][m] += cosine[k * m % (2 * n)];
                }
            }
        }
        PairSums whole = new PairSums(n);
        whole.addWholeSegment();
        wholeWeights = whole.lagWeights(kernels);
        firstNode = new int[n];
        nodeShares = new double[n][STENCIL];
        for (int lag = 1; lag < n; lag++) {
            tabulateInterpolation(lag);
        }
    }

    int bands() {
        return edges.length - 1;
    }

    /** Adds a segment's energy to each band. {@code increments[t]} leads from slot t - 1 to slot t. */
    void addEnergy(double[] increments, double[] energy) {
        // The sine transform is the imaginary part of a Fourier transform of twice the length.
        double[] transform = Fourier.transform(increments, 2 * length);
        for (int b = 0; b < energy.length; b++) {
            for (int k = edges[b]; k < edges[b + 1]; k++) {
                energy[b] += 2 * transform[2 * k + 1] * transform[2 * k + 1] / length;
            }
        }
    }

    /**
     * The lag weights for segments with samples in these slots. The table is shared, since a window's gates mostly have
     * the same gaps.
     */
    LagWeights lagWeights(List<BitSet> segments) {
        return bySampling.get(List.copyOf(segments), this::weigh);
    }

    private LagWeights weigh(List<BitSet> segments) {
        PairSums gaps = new PairSums(length);
        segments.forEach(gaps::addGaps);
        double[][] byLag = gaps.lagWeights(kernels);
        for (int b = 0; b < byLag.length; b++) {
            for (int lag = 1; lag < length; lag++) {
                byLag[b][lag] += segments.size() * wholeWeights[b][lag];
            }
        }
        return new LagWeights(byLag);
    }

    /** Turns weights by lag into weights by node, for a model that is evaluated only at the {@link #nodes}. */
    double[] atNodes(double[] byLag) {
        double[] byNode = new double[nodes.length];
        for (int lag = 1; lag < length; lag++) {
            for (int i = 0; i < STENCIL; i++) {
                byNode[firstNode[lag] + i] += byLag[lag] * nodeShares[lag][i];
            }
        }
        return byNode;
    }

    /** Lagrange's cubic in the lag, through the four nearest nodes. */
    private void tabulateInterpolation(int lag) {
        int found = Arrays.binarySearch(nodes, lag);
        int first = Math.max(0, Math.min(nodes.length - STENCIL, (found < 0 ? -found - 1 : found) - STENCIL / 2));
        firstNode[lag] = first;
        for (int i = 0; i < STENCIL; i++) {
            double share = 1;
            for (int j = 0; j < STENCIL; j++) {
                if (j != i) {
                    share *= (double) (lag - nodes[first + j]) / (nodes[first + i] - nodes[first + j]);
                }
            }
            nodeShares[lag][i] = share;
        }
    }

    /** Whole numbers from 1 to {@code last}, by a rule for the next one; a short last step joins the one before. */
    private static int[] rising(int last, IntUnaryOperator rule) {
        IntUnaryOperator next = i -> Math.max(i + 1, rule.applyAsInt(i));
        IntStream inner = IntStream.iterate(1, i -> i + next.applyAsInt(i) <= 2 * last && i < last, next);
        return IntStream.concat(inner, IntStream.of(last)).toArray();
    }
}
