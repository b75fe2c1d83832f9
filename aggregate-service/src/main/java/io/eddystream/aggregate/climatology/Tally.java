package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Packer;
import io.eddystream.aggregate.store.Unpacker;
import io.eddystream.turbulence.statistics.LogHistogram;
import io.eddystream.turbulence.statistics.LogScale;
import io.eddystream.turbulence.statistics.Quartiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The counts behind one climatology at one height. Taking a digest out undoes adding it exactly. */
final class Tally {
    private static final int VERSION = 1;

    private final Kind kind;
    private final LogHistogram[] histograms;
    private long rows;
    private long estimates;

    Tally(Kind kind) {
        this.kind = kind;
        this.histograms = new LogHistogram[kind.bins()];
        Arrays.setAll(histograms, bin -> new LogHistogram());
    }

    /**
     * Counts one level of a digest.
     *
     * @param bins see {@link View#bins}
     * @param sign 1, or -1 to take it out
     */
    void add(Digest digest, int level, int[] bins, int sign) {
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
            if (code >= LogScale.FIRST) {
                valued++;
                if (winds != null) {
                    bin = windBin(Byte.toUnsignedInt(winds[first + window]));
                }
                if (bin != View.NO_BIN) {
                    histograms[bin].add(code, sign);
                }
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

    /** Whether there is anything to show at the default least availability. */
    boolean isShown() {
        return availability() >= Coverage.MIN_AVAILABILITY
                && Arrays.stream(histograms).anyMatch(histogram -> histogram.count() > 0);
    }

    /** Those that hold an estimate. */
    List<Bin> bins() {
        List<Bin> bins = new ArrayList<>();
        for (int bin = 0; bin < histograms.length; bin++) {
            Quartiles quartiles = histograms[bin].quartiles();
            if (quartiles.count() > 0) {
                bins.add(new Bin(kind.lowerEdge(bin), kind.upperEdge(bin), quartiles));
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
        return out.toBytes();
    }

    static Tally decode(Kind kind, byte[] value) {
        Unpacker in = new Unpacker(VERSION, value);
        Tally tally = new Tally(kind);
        tally.rows = in.number();
        tally.estimates = in.number();
        Arrays.setAll(tally.histograms, bin -> new LogHistogram(in.integer(), in.numbers()));
        return tally;
    }
}
