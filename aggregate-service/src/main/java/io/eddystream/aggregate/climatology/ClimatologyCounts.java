package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Bound;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.MeanTerms;
import io.eddystream.aggregate.store.Packer;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.Unpacker;
import io.eddystream.turbulence.statistics.Histogram;
import io.eddystream.turbulence.statistics.LogScale;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The counts of one climatology at one height. Subtracting a digest exactly reverses adding it. */
final class ClimatologyCounts {
    /** Version 2 adds the noise windows at the end. Version 3 has a {@link BinCounts} for each bin that is not empty. */
    private static final int VERSION = 3;

    private final Kind kind;
    private final Buckets buckets;
    private final MeanTerms terms;
    private final @Nullable BinCounts[] byBin;
    private long rows;

    /** The rows that have a value or a bound. */
    private long estimates;

    ClimatologyCounts(Quantity quantity, Kind kind) {
        this.kind = kind;
        this.buckets = Buckets.of(quantity);
        this.terms = quantity.meanTerms();
        this.byBin = new BinCounts[kind.bins()];
    }

    /**
     * Counts one level of a digest.
     *
     * @param bins see {@link View#bins}
     * @param sign 1 to add the level, or -1 to subtract it
     * @param version that of the digest
     */
    void add(Digest digest, int level, int[] bins, int sign, int version) {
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
            valued += code >= Bound.LOWEST_CODE ? 1 : 0;
            if (bin != View.NO_BIN && code >= LogScale.FIRST) {
                bin(bin).addValue(code, sign, version);
            } else if (bin != View.NO_BIN && code != 0) {
                bin(bin).addWithoutValue(code, sign, version);
            }
        }
        rows += (long) sign * counted;
        estimates += (long) sign * valued;
    }

    private BinCounts bin(int bin) {
        BinCounts counts = byBin[bin];
        if (counts == null) {
            counts = new BinCounts(buckets, terms);
            byBin[bin] = counts;
        }
        return counts;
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

    /** Whether some bin has an estimate or a bound, and the availability reaches the default minimum. */
    boolean isShown() {
        return availability() >= Coverage.MIN_AVAILABILITY
                && binsThat(BinCounts::isShown).findAny().isPresent();
    }

    /** The bins that hold an estimate or a bound. */
    List<BinStatistics> bins() {
        return binsThat(BinCounts::isShown)
                .mapToObj(bin -> bin(bin).statistics(kind.lowerEdge(bin), kind.upperEdge(bin)))
                .toList();
    }

    private IntStream binsThat(Predicate<BinCounts> test) {
        return IntStream.range(0, byBin.length).filter(bin -> byBin[bin] != null && test.test(bin(bin)));
    }

    byte[] encode() {
        int[] filled = binsThat(counts -> !counts.isEmpty()).toArray();
        Packer out = new Packer(VERSION, 256 * filled.length)
                .number(rows)
                .number(estimates)
                .numbers(filled);
        for (int bin : filled) {
            bin(bin).pack(out);
        }
        return out.toBytes();
    }

    static ClimatologyCounts decode(Quantity quantity, Kind kind, byte[] value) {
        Unpacker in = new Unpacker(VERSION, value);
        ClimatologyCounts decoded = new ClimatologyCounts(quantity, kind);
        decoded.rows = in.number();
        decoded.estimates = in.number();
        if (in.version() >= 3) {
            for (int bin : in.numbers()) {
                decoded.bin(bin).unpack(in);
            }
            return decoded;
        }
        Histogram[] histograms = new Histogram[kind.bins()];
        Arrays.setAll(histograms, bin -> BinCounts.histogram(in));
        int[] noiseWindows = in.version() == 2 ? in.numbers() : new int[kind.bins()];
        for (int bin = 0; bin < histograms.length; bin++) {
            decoded.bin(bin).restore(histograms[bin], noiseWindows[bin]);
        }
        return decoded;
    }
}
