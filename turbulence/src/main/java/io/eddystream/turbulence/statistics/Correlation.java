package io.eddystream.turbulence.statistics;

/** Pearson's correlation, pair by pair. The sums are about the first pair, so that a constant has no variance at all. */
public final class Correlation {
    private long count;
    private double originX;
    private double originY;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumYy;
    private double sumXy;

    public void add(double x, double y) {
        if (count++ == 0) {
            originX = x;
            originY = y;
        }
        double dx = x - originX;
        double dy = y - originY;
        sumX += dx;
        sumY += dy;
        sumXx += dx * dx;
        sumYy += dy * dy;
        sumXy += dx * dy;
    }

    public long count() {
        return count;
    }

    /**
     * The correlation; NaN if either variable is constant, or with fewer than three pairs, since any two lie on a line.
     */
    public double r() {
        double spread = Math.sqrt((sumXx - sumX * sumX / count) * (sumYy - sumY * sumY / count));
        return count < 3 || !(spread > 0)
                ? Double.NaN
                : Math.max(-1, Math.min(1, (sumXy - sumX * sumY / count) / spread));
    }
}
