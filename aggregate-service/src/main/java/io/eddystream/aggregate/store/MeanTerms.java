package io.eddystream.aggregate.store;

import io.eddystream.turbulence.statistics.LogScale;
import io.eddystream.turbulence.statistics.Mean;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The two terms of a {@link Mean} for every code of a digest. They are zero for a cell without a value. */
public final class MeanTerms {
    private record Key(Coding coding, Mean mean) {}

    private static final Map<Key, MeanTerms> MADE = new ConcurrentHashMap<>();

    private final Mean mean;
    private final double[] first = new double[Coding.CODES];
    private final double[] second;

    private MeanTerms(Key key) {
        mean = key.mean();
        second = mean == Mean.ARITHMETIC ? first : new double[Coding.CODES];
        // The logarithm is taken of the middle of a code's step, since the value of a code is rounded to a float.
        boolean ofLogScale = mean == Mean.GEOMETRIC && key.coding() == Coding.LOGARITHMIC;
        for (int code = LogScale.FIRST; code < Coding.CODES; code++) {
            double value = key.coding().value(code);
            first[code] = ofLogScale ? LogScale.logarithm(code) : mean.first(value);
            second[code] = mean.second(value);
        }
    }

    static MeanTerms of(Coding coding, Mean mean) {
        return MADE.computeIfAbsent(new Key(coding, mean), MeanTerms::new);
    }

    public Mean mean() {
        return mean;
    }

    public double first(int code) {
        return first[code];
    }

    public double second(int code) {
        return second[code];
    }
}
