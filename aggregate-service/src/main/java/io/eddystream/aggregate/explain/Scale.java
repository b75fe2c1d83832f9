package io.eddystream.aggregate.explain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * An axis of a picture.
 *
 * @param low the value at the start; its decimal logarithm on a logarithmic axis
 * @param start the coordinate of that value
 */
record Scale(boolean logarithmic, double low, double high, double start, double end) {
    private static final double MARGIN = 0.04;

    /** How far models and dropped samples can widen an axis on each side: in decades, or as a share of its length. */
    private static final double FURTHER_DECADES = 1.5;

    private static final double FURTHER_SHARE = 1;
    private static final int MOST_TICKS = 7;

    /** Coordinates are held within this distance, since browsers do not draw paths with huge ones. */
    private static final double FAR = 1e4;

    record Tick(double position, String label) {}

    /** A scale that holds all measured values, and the further ones as far as they do not squeeze those. */
    static Scale of(boolean logarithmic, DoubleStream measured, DoubleStream further, double start, double end) {
        DoubleSummaryStatistics main = range(logarithmic, measured);
        DoubleSummaryStatistics more = range(logarithmic, further);
        double low = main.getMin();
        double high = main.getMax();
        double room = high > low ? (logarithmic ? FURTHER_DECADES : FURTHER_SHARE * (high - low)) : Double.MAX_VALUE;
        if (more.getCount() > 0) {
            low = main.getCount() == 0 ? more.getMin() : Math.max(Math.min(low, more.getMin()), low - room);
            high = main.getCount() == 0 ? more.getMax() : Math.min(Math.max(high, more.getMax()), high + room);
        }
        if (low > high) {
            return new Scale(logarithmic, 0, 1, start, end);
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        double margin = high - low > 1e-9 * size ? MARGIN * (high - low) : logarithmic || size == 0 ? 0.5 : 0.1 * size;
        return new Scale(logarithmic, low - margin, high + margin, start, end);
    }

    private static DoubleSummaryStatistics range(boolean logarithmic, DoubleStream values) {
        return values.map(value -> logarithmic ? Math.log10(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** The same axis for the values times a positive factor. */
    Scale times(double factor) {
        return logarithmic
                ? new Scale(true, low + Math.log10(factor), high + Math.log10(factor), start, end)
                : new Scale(false, low * factor, high * factor, start, end);
    }

    /** The coordinate of a value. One that is not positive lies far below a logarithmic axis, and NaN gives NaN. */
    double at(double value) {
        double share = ((logarithmic ? Math.log10(Math.max(0, value)) : value) - low) / (high - low);
        return Math.max(-FAR, Math.min(FAR, start + share * (end - start)));
    }

    /** The nearest coordinate on the axis. */
    double clamped(double coordinate) {
        return Math.max(Math.min(start, end), Math.min(Math.max(start, end), coordinate));
    }

    List<Tick> ticks() {
        if (!logarithmic) {
            return evenTicks(low, high);
        }
        if (high - low < 0.8) {
            return evenTicks(Math.pow(10, low), Math.pow(10, high));
        }
        List<Integer> digits = high - low < 2.2 ? List.of(1, 2, 5) : List.of(1);
        int step = (int) Math.ceil((high - low) / MOST_TICKS);
        List<Tick> ticks = new ArrayList<>();
        for (int decade = Math.floorDiv((int) Math.floor(low), step) * step; decade <= high; decade += step) {
            for (int digit : digits) {
                double exponent = decade + Math.log10(digit);
                if (exponent >= low && exponent <= high) {
                    ticks.add(tick(digit * Math.pow(10, decade)));
                }
            }
        }
        return ticks;
    }

    private List<Tick> evenTicks(double from, double to) {
        double least = (to - from) / MOST_TICKS;
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double step = DoubleStream.of(1, 2, 5)
                .map(digit -> digit * power)
                .filter(candidate -> candidate >= least)
                .findFirst()
                .orElse(10 * power);
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(from / step); i * step <= to; i++) {
            ticks.add(tick(i * step));
        }
        return ticks;
    }

    private Tick tick(double value) {
        BigDecimal number = new BigDecimal(value, new MathContext(12)).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        return new Tick(
                at(value),
                exponent >= -3 && exponent <= 4
                        ? number.toPlainString()
                        : number.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent);
    }
}
