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
import io.eddystream.turbulence.statistics.Daylight;
import io.eddystream.turbulence.statistics.JetRule;
import io.eddystream.turbulence.statistics.LogHistogram;
import io.eddystream.turbulence.statistics.LogScale;
import io.eddystream.turbulence.statistics.Quartiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Low-level jets at night in the lidars' wind, with ε below the nose before and during each (Bodini et al. 2018,
 * section 5.1).
 *
 * @param minDuration milliseconds
 */
public record Jets(JetRule rule, long minDuration) {
    public static final Jets DEFAULT = new Jets(JetRule.DEFAULT, 30 * Period.MINUTE);

    /** The longest gap between two profiles that still belong to the same jet. */
    private static final long LONGEST_GAP = Period.HOUR;

    private static final long BEFORE = Period.HOUR;
    private static final int SPEED = Table.WIND.column("wind_speed");
    private static final int DIRECTION = Table.WIND.column("wind_direction");

    /** One jet. The height and the wind are those of its nose (the wind maximum) at the time of the highest speed. */
    private record Jet(Period period, int height, double speed, double direction) {
        Jet followedBy(Jet next) {
            Jet peak = next.speed > speed ? next : this;
            Period both = new Period(period.start(), Math.max(period.end(), next.period.end()));
            return new Jet(both, peak.height, peak.speed, peak.direction);
        }
    }

    /**
     * A row for each jet and method. The filter's methods select the series of ε, and its heights are ignored. A site
     * without a position gives no rows, because its night is unknown.
     */
    public Rows rows(Archive archive, Filter filter) {
        List<Summary> winds = new Filter(
                        filter.sites(),
                        filter.instruments(),
                        Set.of(),
                        filter.period(),
                        filter.lowest(),
                        filter.highest())
                .series(archive, Table.WIND);
        List<Summary> epsilons = filter.series(archive, Table.EPSILON);
        String header = "site,instrument,start,end,height_m,wind_speed,wind_direction,method,"
                + "count_before,epsilon_before,count_during,epsilon_during,ratio";
        return Rows.of(header, out -> {
            for (Summary summary : winds) {
                SeriesId wind = summary.series();
                List<SeriesId> methods = epsilons.stream()
                        .map(Summary::series)
                        .filter(series -> series.site().equals(wind.site())
                                && series.instrument().equals(wind.instrument()))
                        .toList();
                for (Jet jet : find(archive, wind, filter.period())) {
                    if (methods.isEmpty()) {
                        write(wind, jet, "", Quartiles.NONE, Quartiles.NONE, out);
                    }
                    Period before = new Period(jet.period.start() - BEFORE, jet.period.start());
                    for (SeriesId series : methods) {
                        Quartiles earlier = epsilon(archive, series, before, jet.height);
                        write(
                                wind,
                                jet,
                                series.method(),
                                earlier,
                                epsilon(archive, series, jet.period, jet.height),
                                out);
                    }
                }
            }
        });
    }

    private List<Jet> find(Archive archive, SeriesId wind, Period period) {
        Optional<Daylight> sun = SitePositions.of(archive, wind.site()).map(Daylight::new);
        if (sun.isEmpty()) {
            return List.of();
        }
        List<Jet> jets = new ArrayList<>();
        for (Profile profile : archive.results(wind, period)) {
            Jet seen = sun.get().isDay(profile.window().middle()) ? null : jetIn(profile);
            int last = jets.size() - 1;
            if (seen != null
                    && last >= 0
                    && seen.period.start() - jets.get(last).period.end() <= LONGEST_GAP) {
                jets.set(last, jets.get(last).followedBy(seen));
            } else if (seen != null) {
                jets.add(seen);
            }
        }
        jets.removeIf(jet -> jet.period.length() < minDuration);
        return jets;
    }

    private @Nullable Jet jetIn(Profile profile) {
        double[] metres = new double[profile.heights().length];
        double[] speeds = new double[metres.length];
        for (int level = 0; level < metres.length; level++) {
            metres[level] = profile.heights()[level] / 100.0;
            speeds[level] = profile.number(SPEED, level);
        }
        int nose = rule.nose(metres, speeds);
        return nose < 0
                ? null
                : new Jet(profile.window(), profile.heights()[nose], speeds[nose], profile.number(DIRECTION, nose));
    }

    /** The quartiles of the estimates up to a height, from the windows whose middle lies in the period. */
    private static Quartiles epsilon(Archive archive, SeriesId series, Period period, int top) {
        LogHistogram histogram = new LogHistogram();
        archive.digests(series, new Period(period.start() - Period.HOUR, period.end()), digest -> {
            for (int level = 0; level < digest.heights().length && digest.heights()[level] <= top; level++) {
                for (int window = 0; window < digest.windows(); window++) {
                    int code = digest.codes()[level * digest.windows() + window];
                    if (code >= LogScale.FIRST && period.contains(digest.middle(window))) {
                        histogram.add(code, 1);
                    }
                }
            }
        });
        return histogram.quartiles();
    }

    private static void write(
            SeriesId wind, Jet jet, String method, Quartiles before, Quartiles during, RowWriter out) {
        out.text(wind.site()).text(wind.instrument()).time(jet.period.start()).time(jet.period.end());
        out.height(jet.height).number(jet.speed).number(jet.direction).text(method);
        out.integer(before.count())
                .number(before.median())
                .integer(during.count())
                .number(during.median());
        out.number(during.median() / before.median()).endRow();
    }
}
