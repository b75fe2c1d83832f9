package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.Stability;
import io.eddystream.turbulence.statistics.Correlation;
import io.eddystream.turbulence.statistics.IndependentPairs;
import io.eddystream.turbulence.statistics.Quartiles;
import io.eddystream.turbulence.statistics.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Several series on common steps of time, for the statistics of a network (Bodini et al. 2019, section 3.1).
 *
 * @param step milliseconds
 */
public record Ensemble(List<Level> members, Period period, long step) {
    public static final int MAX_MEMBERS = 50;
    public static final long DEFAULT_STEP = 30 * Period.MINUTE;

    private static final int MAX_CELLS = 5_000_000;
    private static final String SPREAD = "stability,count,mean,std,q1,median,q3";
    /** The stability classes that get a row. Here UNKNOWN means all times. */
    private static final List<Stability> SUBSETS =
            List.of(Stability.UNKNOWN, Stability.UNSTABLE, Stability.NEUTRAL, Stability.STABLE);

    /** ε at every step in which some member has a value, indexed by member and then by step. A missing value is NaN. */
    private record AlignedSeries(long[] times, double[][] epsilon, Stability[] classes) {
        boolean isIn(Stability subset, int time) {
            return subset == Stability.UNKNOWN || subset == classes[time];
        }

        /**
         * The mean of these members at each step. It is NaN unless all have a value, because a mean of fewer members
         * would jump at each gap.
         */
        double[] mean(int from, int to) {
            double[] mean = new double[classes.length];
            for (int member = from; member < to; member++) {
                for (int time = 0; time < mean.length; time++) {
                    mean[time] += epsilon[member][time] / (to - from);
                }
            }
            return mean;
        }

        void writeRatio(double[] above, double[] below, Stability subset, RowWriter out) {
            Spread spread = Spread.of(IntStream.range(0, classes.length)
                    .filter(time -> isIn(subset, time))
                    .mapToDouble(time -> above[time] / below[time])
                    .filter(Double::isFinite)
                    .toArray());
            Quartiles quartiles = spread.quartiles();
            out.text(label(subset))
                    .integer(quartiles.count())
                    .number(spread.mean())
                    .number(spread.standardDeviation());
            out.number(quartiles.q1())
                    .number(quartiles.median())
                    .number(quartiles.q3())
                    .endRow();
        }
    }

    public Ensemble {
        if (members.size() > MAX_MEMBERS) {
            throw new TooLargeException(members.size() + " series are more than " + MAX_MEMBERS + "; name fewer");
        }
    }

    /** For each pair of members, the correlation of log ε and the distance between their sites. */
    public Rows correlation(Archive archive) {
        return rows(archive, "a,b,separation_m,stability,count,r,independent_count", (aligned, out) -> {
            double[][] logs = Arrays.stream(aligned.epsilon)
                    .map(values -> Arrays.stream(values).map(Math::log).toArray())
                    .toArray(double[][]::new);
            long[] spans = members.stream()
                    .mapToLong(member -> Math.max(
                            step, WindowTiming.of(archive, member, period).length()))
                    .toArray();
            for (int a = 0; a < logs.length; a++) {
                for (int b = a + 1; b < logs.length; b++) {
                    double separation = separation(archive, members.get(a), members.get(b));
                    for (Stability subset : SUBSETS) {
                        IndependentPairs independent = new IndependentPairs(Math.max(spans[a], spans[b]));
                        Correlation correlation = correlate(aligned, subset, logs[a], logs[b], independent);
                        out.text(members.get(a).label())
                                .text(members.get(b).label())
                                .number(separation);
                        out.text(label(subset))
                                .integer(correlation.count())
                                .number(independent.reported(correlation.r()))
                                .integer(independent.count())
                                .endRow();
                    }
                }
            }
        });
    }

    private static Correlation correlate(
            AlignedSeries aligned, Stability subset, double[] a, double[] b, IndependentPairs independent) {
        Correlation correlation = new Correlation();
        for (int time = 0; time < a.length; time++) {
            if (aligned.isIn(subset, time) && !Double.isNaN(a[time] + b[time])) {
                correlation.add(a[time], b[time]);
                independent.add(aligned.times[time]);
            }
        }
        return correlation;
    }

    private static double separation(Archive archive, Level a, Level b) {
        return SitePositions.of(archive, a.series().site())
                .flatMap(here -> SitePositions.of(archive, b.series().site()).map(here::distanceTo))
                .orElse(Double.NaN);
    }

    /** For each member, the distribution of its ε divided by the mean ε of all members. */
    public Rows spread(Archive archive) {
        return rows(archive, "series," + SPREAD, (aligned, out) -> {
            double[] mean = aligned.mean(0, members.size());
            for (int member = 0; member < members.size(); member++) {
                for (Stability subset : SUBSETS) {
                    out.text(members.get(member).label());
                    aligned.writeRatio(aligned.epsilon[member], mean, subset, out);
                }
            }
        });
    }

    /** The distribution of the mean ε of the first {@code split} members divided by the mean ε of the others. */
    public Rows ratio(Archive archive, int split) {
        return rows(archive, SPREAD, (aligned, out) -> {
            double[] above = aligned.mean(0, split);
            double[] below = aligned.mean(split, members.size());
            SUBSETS.forEach(subset -> aligned.writeRatio(above, below, subset, out));
        });
    }

    private Rows rows(Archive archive, String header, BiConsumer<AlignedSeries, RowWriter> body) {
        return Rows.of(header, out -> {
            if (members.size() > 1) {
                body.accept(align(archive), out);
            }
        });
    }

    private static String label(Stability subset) {
        return subset == Stability.UNKNOWN ? "all" : subset.label();
    }

    private AlignedSeries align(Archive archive) {
        List<AveragedSeries> averages = new ArrayList<>();
        long[] times = {};
        for (Level member : members) {
            AveragedSeries average = AveragedSeries.of(archive, member, Quantity.EPSILON.name(), period, step);
            averages.add(average);
            long[] both = LongStream.concat(
                            Arrays.stream(times),
                            IntStream.range(0, average.size()).mapToLong(average::time))
                    .sorted()
                    .toArray();
            times = IntStream.range(0, both.length)
                    .filter(i -> i == 0 || both[i] != both[i - 1])
                    .mapToLong(i -> both[i])
                    .toArray();
            if ((long) times.length * members.size() > MAX_CELLS) {
                throw new TooLargeException(
                        "series times steps is over " + MAX_CELLS + "; choose a longer step or a shorter period");
            }
        }
        AlignedSeries aligned =
                new AlignedSeries(times, new double[averages.size()][times.length], new Stability[times.length]);
        int[] positions = new int[averages.size()];
        for (int time = 0; time < times.length; time++) {
            int[] membersByClass = new int[Stability.values().length];
            for (int member = 0; member < positions.length; member++) {
                AveragedSeries average = averages.get(member);
                int at = positions[member];
                boolean present = at < average.size() && average.time(at) == times[time];
                aligned.epsilon[member][time] = present ? average.value(at) : Double.NaN;
                if (present) {
                    membersByClass[average.stability(at).code()]++;
                    positions[member]++;
                }
            }
            aligned.classes[time] = median(membersByClass);
        }
        return aligned;
    }

    /**
     * The median stability class, from the number of members with each code. It is unknown if it falls between two
     * classes.
     */
    private static Stability median(int[] membersByClass) {
        int known = Stability.KNOWN.stream()
                .mapToInt(stability -> membersByClass[stability.code()])
                .sum();
        int passed = 0;
        for (Stability stability : Stability.KNOWN) {
            passed += membersByClass[stability.code()];
            if (2 * passed >= known) {
                return 2 * passed == known ? Stability.UNKNOWN : stability;
            }
        }
        return Stability.UNKNOWN;
    }
}
