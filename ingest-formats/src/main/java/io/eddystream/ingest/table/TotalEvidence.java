package io.eddystream.ingest.table;

/**
 * The evidence that a run of positive readings is a rain total. Rain in successive intervals soon falls or stops, while
 * a total stands still or rises. Light rain can give the same one or two tips for hours, so a small value must stand far
 * longer than a large one.
 */
final class TotalEvidence {
    private static final double HOUR = 3600;

    /** mm, about ten tips of a bucket. Rain seldom gives so many twice in a row. */
    private static final double LARGE = 2;

    /** The share by which a large reading may change and still stand, as that of a weighing gauge does. */
    private static final double TOLERANCE = 0.02;

    /** mm/h. */
    private static final double HEAVY_RAIN = 15;

    /** The fewest rises, or equal readings, that count as evidence. */
    private static final int SEVERAL = 6;

    /** The fewest equal readings of a small value that count. A field record of drizzle has seven in a row. */
    private static final int MANY = 12;

    /** Whether the column's name or an earlier run suggests a total, so that less evidence is enough. */
    private boolean likely;

    private double latest = Double.NaN;
    private int rises;
    /** The latest readings that are equal, and the time that they cover. */
    private int standing;

    private double seconds;

    /** @param calledTotal whether the column's name has the word "total", which loggers also use for an interval's sum */
    TotalEvidence(boolean calledTotal) {
        likely = calledTotal;
    }

    /** Whether this reading belongs to the run, because it is positive and has not fallen. */
    boolean continuesWith(double reading) {
        return reading > 0 && (reading > latest || stands(reading));
    }

    /** Adds the next reading, which starts another run unless it continues this one. */
    void add(double reading, double interval) {
        if (!continuesWith(reading)) {
            rises = 0;
        } else if (!stands(reading)) {
            rises++;
        }
        boolean stands = reading > 0 && stands(reading);
        standing = stands ? standing + 1 : 1;
        seconds = stands ? seconds + interval : interval;
        latest = reading;
    }

    boolean showsTotal() {
        double hours = seconds / HOUR;
        double sum = standing * latest;
        boolean downpour = latest >= LARGE && standing >= SEVERAL && sum >= 30 && sum >= HEAVY_RAIN * hours;
        boolean impossible = standing >= 2 && latest > heaviestRain(hours / standing);
        boolean lasting = standing >= MANY && hours >= (latest >= LARGE || standing >= 36 ? 6 : 12);
        return downpour || impossible || lasting || (isDoubtful() && (likely || rises >= SEVERAL));
    }

    /** Whether the latest readings have stood still for longer than rain usually does. */
    boolean isDoubtful() {
        return standing >= MANY && seconds >= 2 * HOUR;
    }

    /** Starts afresh after a run that was a total. */
    void restart() {
        likely = true;
        latest = Double.NaN;
    }

    private boolean stands(double reading) {
        return Math.abs(reading - latest) <= (latest >= LARGE ? TOLERANCE * latest : 0);
    }

    /** mm. More than any gauge can be expected to catch: 50 mm in a minute, and 400 mm in an hour. */
    private static double heaviestRain(double hours) {
        return 400 * Math.sqrt(hours);
    }
}
