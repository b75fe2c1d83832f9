package io.eddystream.turbulence.numerics;

/**
 * A least-squares line, stored by its centroid so that a far origin costs no precision.
 *
 * @param meanX NaN when there was no good point
 * @param slope zero when all points share one x
 */
public record Line(double meanX, double meanY, double slope) {

    /** The line through the points whose x and y are both good. */
    public static Line fit(double[] x, double[] y) {
        double sumX = 0;
        double sumY = 0;
        int count = 0;
        for (int i = 0; i < y.length; i++) {
            if (!Double.isNaN(x[i] + y[i])) {
                sumX += x[i];
                sumY += y[i];
                count++;
            }
        }
        double meanX = sumX / count;
        double meanY = sumY / count;
        double squares = 0;
        double products = 0;
        for (int i = 0; i < y.length; i++) {
            if (!Double.isNaN(x[i] + y[i])) {
                squares += (x[i] - meanX) * (x[i] - meanX);
                products += (x[i] - meanX) * (y[i] - meanY);
            }
        }
        return new Line(meanX, meanY, squares > 0 ? products / squares : 0);
    }

    /** The residuals of y from its least-squares line against x. Gaps stay gaps. */
    public static double[] detrend(double[] x, double[] y) {
        Line line = fit(x, y);
        double[] residuals = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            residuals[i] = y[i] - line.at(x[i]);
        }
        return residuals;
    }

    /** An evenly sampled series minus its linear trend. Gaps stay gaps. */
    public static double[] detrend(double[] series) {
        double[] slots = new double[series.length];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = i;
        }
        return detrend(slots, series);
    }

    public double at(double x) {
        return meanY + slope * (x - meanX);
    }
}
