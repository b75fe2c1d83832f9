package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A series of mixing heights, thinned for a plot. A mean would mix values with bounds, so each step of time keeps one
 * window of each status: the one whose value or bound is the median. Of its excluded windows it keeps the middle one.
 */
public final class MixingHeightSteps {
    private static final Table TABLE = Table.MIXING_HEIGHT;
    private static final int HEIGHT = TABLE.column("mixing_height");
    private static final int LOW = TABLE.column("mixing_height_low");
    private static final int HIGH = TABLE.column("mixing_height_high");
    private static final int STATUS = TABLE.column("status");
    private static final int EXCLUDED = TABLE.column("excluded");
    private static final int WARNINGS = TABLE.column("warnings");

    private MixingHeightSteps() {}

    /**
     * @param width the largest number of steps, but for one at each end
     * @param now see {@link Spans#lastWindow}
     */
    public static Rows rows(Archive archive, Filter filter, int width, long now) {
        List<Summary> chosen = filter.series(archive, TABLE);
        return Rows.of(
                "site,instrument,method,step_start,step_end,windows,count,start,end,"
                        + "mixing_height,mixing_height_low,mixing_height_high,status,excluded,warnings",
                out -> chosen.forEach(summary -> write(
                        archive, summary.series(), Spans.shown(archive, summary, filter.period(), now), width, out)));
    }

    private static void write(Archive archive, SeriesId series, Period period, int width, RowWriter out) {
        long length = RoundTimeSteps.atLeast(period.length() / width);
        List<Profile> windows = new ArrayList<>();
        Period step = new Period(0, 0);
        for (Profile result : archive.results(series, period)) {
            long start = result.window().start();
            if (!step.contains(start)) {
                write(step, windows, out);
                windows.clear();
                long from = start - Math.floorMod(start, length);
                step = new Period(from, from + length);
            }
            windows.add(result);
        }
        write(step, windows, out);
    }

    private static void write(Period step, List<Profile> windows, RowWriter out) {
        Map<String, List<Profile>> byStatus = windows.stream()
                .collect(Collectors.groupingBy(result -> result.text(STATUS, 0), TreeMap::new, Collectors.toList()));
        byStatus.forEach((status, alike) -> {
            Profile median = alike.stream()
                    .sorted(Comparator.comparingDouble(MixingHeightSteps::valueOrBound))
                    .toList()
                    .get((alike.size() - 1) / 2);
            SeriesId series = median.series();
            out.text(series.site()).text(series.instrument()).text(series.method());
            out.time(step.start()).time(step.end()).integer(windows.size()).integer(alike.size());
            out.time(median.window().start()).time(median.window().end());
            out.number(median.number(HEIGHT, 0)).number(median.number(LOW, 0)).number(median.number(HIGH, 0));
            out.text(status).words(median.text(EXCLUDED, 0)).words(median.text(WARNINGS, 0));
            out.endRow();
        });
    }

    /** NaN for an excluded window. */
    private static double valueOrBound(Profile result) {
        float height = result.number(HEIGHT, 0);
        float low = result.number(LOW, 0);
        return !Float.isNaN(height) ? height : !Float.isNaN(low) ? low : result.number(HIGH, 0);
    }
}
