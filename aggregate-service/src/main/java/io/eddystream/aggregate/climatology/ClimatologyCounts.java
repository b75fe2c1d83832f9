package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Packer;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.Unpacker;
import io.eddystream.turbulence.statistics.LogHistogram;
import io.eddystream.turbulence.statistics.LogScale;
import io.eddystream.turbulence.statistics.Quartiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The histograms and counts of one climatology at one height. Subtracting a digest exactly reverses adding it. */
final class ClimatologyCounts {
    /** Version 2 adds the noise windows at the end. */
    private static final int VERSION = 2;

    private final Kind kind;
    private final LogHistogram[] histograms;
    private final int[] noiseWindows;
    private long rows;
    private long estimates;

    ClimatologyCounts(Kind kind) {
        this.kind = kind;
        this.histograms = new LogHistogram[kind.bins()];
        Arrays.setAll(histograms, bin -> new LogHistogram());
        this.noiseWindows = new int[kind.bins()];
    }

    /**
     * Counts one level of a digest.
     *
     * @param bins see {@link View#bins}
     * @param sign 1 to add the level, or -1 to subtract it
     * @param withNoise whether its noise windows count
     */
    void add(Digest digest, int level, int[] bins, int sign, boolean withNoise) {
        char[] codes = digest.codes();
        byte[] winds = kind == Kind.WIND_SPEED ? digest.speeds() : kind == Kind.ROSE ? digest.directions() : null;
        int first = level * bins.length;
        int counted = 0;
        int valued = 0;
        for (int window = 0; window < bins.length; window++) {
            int bin = bins[window];
            if (bin == View.LEFT_OUT) {
                continue;
            }
            counted++;
            int code = codes[first + window];
            if (winds != null) {
                bin = windBin(Byte.toUnsignedInt(winds[first + window]));
            }
            if (code >= LogScale.FIRST) {
                valued++;
                if (bin != View.NO_BIN) {
                    histograms[bin].add(code, sign);
                }
            } else if (withNoise && bin != View.NO_BIN && Reasons.countsAsNoise(code)) {
                noiseWindows[bin] += sign;
            }
        }
        rows += (long) sign * counted;
        estimates += (long) sign * valued;
    }

    private int windBin(int steps) {
        if (steps == Digest.NO_WIND) {
            return View.NO_BIN;
        }
        return kind == Kind.ROSE ? Kind.sector(steps) : Kind.speedBin(steps);
    }

    boolean isEmpty() {
        return rows == 0;
    }

    double availability() {
        return (double) estimates / rows;
    }

    /** Whether some bin has an estimate, and the availability reaches the default minimum. */
    boolean isShown() {
        return availability() >= Coverage.MIN_AVAILABILITY
                && Arrays.stream(histograms).anyMatch(histogram -> histogram.count() > 0);
    }

    /** The bins that hold an estimate. */
    List<Bin> bins() {
        List<Bin> bins = new ArrayList<>();
        for (int bin = 0; bin < histograms.length; bin++) {
            Quartiles quartiles = histograms[bin].quartiles();
            if (quartiles.count() > 0) {
                bins.add(new Bin(kind.lowerEdge(bin), kind.upperEdge(bin), quartiles, noiseWindows[bin]));
            }
        }
        return bins;
    }

    byte[] encode() {
        Packer out = new Packer(VERSION, 4096).number(rows).number(estimates);
        for (LogHistogram histogram : histograms) {
            int[] counts = histogram.counts();
            out.number(counts.length == 0 ? 0 : histogram.firstBucket()).numbers(counts);
        }
        return out.numbers(noiseWindows).toBytes();
    }

    static ClimatologyCounts decode(Kind kind, byte[] value) {
        Unpacker in = new Unpacker(VERSION, value);
        ClimatologyCounts decoded = new ClimatologyCounts(kind);
        decoded.rows = in.number();
        decoded.estimates = in.number();
        Arrays.setAll(decoded.histograms, bin -> new LogHistogram(in.integer(), in.numbers()));
        if (in.version() >= 2) {
            System.arraycopy(in.numbers(), 0, decoded.noiseWindows, 0, kind.bins());
        }
        return decoded;
    }
}
