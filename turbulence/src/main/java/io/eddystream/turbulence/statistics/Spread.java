package io.eddystream.turbulence.statistics;

/** The mean, the sample standard deviation and the quartiles of some values; NaN where there are too few. */
public record Spread(double mean, double standardDeviation, Quartiles quartiles) {

    public static Spread of(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double mean = sum / values.length;
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        double deviation = values.length < 2 ? Double.NaN : Math.sqrt(squares / (values.length - 1));
        return new Spread(mean, deviation, Quartiles.of(values));
    }
}
