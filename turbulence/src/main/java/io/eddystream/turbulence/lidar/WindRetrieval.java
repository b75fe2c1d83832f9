package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.trace.Focus;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The wind from a lidar's slanted beams, taken to be the same across the scan (Browning and Wexler 1968). This
 * assumption fails over steep terrain and in wakes, especially at heights where the scan is wide.
 */
public final class WindRetrieval {

    /** The least arc of a cone, in degrees, that gives a profile. A shorter arc is a fragment left by a gap. */
    private static final double MIN_CONE_ARC = 180;
    /** The residual degrees of freedom that must remain for outliers to be distinguished from good values. */
    private static final int SPARE_AFTER_REJECTION = 2;

    /**
     * The method's options.
     *
     * @param minCoverage the share of a scan's rays, or of one beam's, that must be good
     * @param maxCondition how many times a fit's error may exceed that of rays spread evenly round the circle
     * @param lowElevation degrees; a lower scan gives no w, and a lower sector holds it at 0
     * @param outlierSigmas an outlier lies more than this many robust standard deviations from the fit
     * @param outlierFloor m/s that an outlier's residual also exceeds
     * @param maxScatter m/s; residuals that scatter more are noise
     */
    public record Settings(
            double minCoverage,
            double maxCondition,
            double lowElevation,
            double outlierSigmas,
            double outlierFloor,
            double maxScatter) {
        public static final Settings DEFAULT = new Settings(0.7, 4, 20, 4, 2, 4);
    }

    private final Settings settings;

    public WindRetrieval(Settings settings) {
        this.settings = settings;
    }

    /** The winds of {@link #fit}, as a {@link WindField} takes them. */
    public List<WindProfile> profiles(Scans scans, double from, double to) {
        return fit(scans, from, to).stream().map(ScanWind::profile).toList();
    }

    /** A fit for each VAD, cone and sector that starts in [from, to), and one for its beam swinging. */
    public List<ScanWind> fit(Scans scans, double from, double to) {
        return fit(scans, from, to, Focus.NONE);
    }

    /** The same, with a trace of one scan at one height. */
    public List<ScanWind> fit(Scans scans, double from, double to, Focus focus) {
        return scans(scans, from, to).stream().map(scan -> fit(scan, focus)).toList();
    }

    /** The rays of one wind profile, and its start and end in seconds. */
    record WindScan(BeamSet set, double start, double end) {}

    /** The scans that {@link #fit} uses, in order of their start. */
    List<WindScan> scans(Scans scans, double from, double to) {
        List<WindScan> found = new ArrayList<>();
        for (RecognisedScan scan : scans.all()) {
            double start = toMillisecond(scan.start());
            if (start >= from && start < to && givesWind(scan)) {
                Rays rays = scan.rays().get(0);
                BeamSet turn = new BeamSet(scan.type(), List.of(new Beam(rays, 0, Gates.elevation(rays))));
                found.add(new WindScan(turn, start, toMillisecond(scan.end())));
            }
        }
        scans.swinging(from, to).stream().findFirst().ifPresent(set -> found.add(swinging(set, from, to)));
        found.removeIf(scan -> scan.set.heights().length == 0 || !(scan.set.heights()[0] > 0));
        found.sort(Comparator.comparingDouble(WindScan::start));
        return found;
    }

    /**
     * Rounds to a millisecond. Halves round up for any origin of time, so that neighbouring windows agree on which of
     * them holds a scan's start.
     */
    private static double toMillisecond(double seconds) {
        return Math.round(seconds * 1000 + 1e-4) / 1000.0;
    }

    private static boolean givesWind(RecognisedScan scan) {
        return scan.type() == ScanType.VAD
                || scan.type() == ScanType.SECTOR
                || (scan.type() == ScanType.CONE && scan.arc() >= MIN_CONE_ARC);
    }

    /**
     * A window of beam swinging. If it covers too little of the window, the profile gets the times of the rays and not those
     * of the window.
     */
    private WindScan swinging(BeamSet set, double from, double to) {
        double start = to;
        double end = from;
        for (Beam beam : set.beams()) {
            double[] times = beam.rays().times();
            double half = beam.rays().probe().dwell() / 2;
            start = Math.min(start, Math.max(from, times[0] - half));
            end = Math.max(end, Math.min(to, times[times.length - 1] + half));
        }
        return end - start >= settings.minCoverage() * (to - from)
                ? new WindScan(set, from, to)
                : new WindScan(set, start, end);
    }

    ScanWind fit(WindScan scan) {
        return fit(scan, Focus.NONE);
    }

    private ScanWind fit(WindScan scan, Focus focus) {
        BeamSet set = scan.set;
        double[] heights = set.heights();
        int[][] gates = set.gates();
        List<Pointing> pointings =
                set.beams().stream().map(beam -> Pointing.of(beam.rays())).toList();
        SineFit fit = new SineFit(
                set.beams().stream().mapToInt(beam -> beam.rays().size()).sum());
        boolean steep = set.beams().stream().anyMatch(beam -> beam.elevation() >= settings.lowElevation());
        List<WindFit> fits = new ArrayList<>(heights.length);
        for (int level = 0; level < heights.length; level++) {
            Trace trace = focus.at(scan.start, scan.end, heights[level]);
            fit.clear(steep || set.type() != ScanType.SECTOR);
            int good = 0;
            int weak = 0;
            int expected = 0;
            int beams = 0;
            for (int b = 0; b < gates.length; b++) {
                Rays rays = set.beams().get(b).rays();
                int gate = gates[b][level];
                if (gate >= 0) {
                    SampleCounts counts = SampleCounts.of(rays, gate);
                    good += counts.good();
                    weak += counts.weak();
                    expected += rays.size();
                    if (isCovered(counts, rays)) {
                        fit.add(pointings.get(b), rays.velocity()[gate]);
                        beams++;
                    }
                }
            }
            Reason shortage = Shortage.reason(good, weak, settings.minCoverage() * expected, expected, trace);
            WindFit result = solve(fit, steep, good, shortage, trace);
            boolean swings = set.type() == ScanType.BEAM_SWINGING;
            boolean isUndetermined = result.excluded() == null
                    && (swings ? isUndetermined(fit, beams, gates.length) : isUndetermined(fit, fit.kept(), expected));
            if (isUndetermined) {
                result = WindFit.without(
                        good,
                        trace.reason(
                                shortage,
                                "The scan has lost so many directions that only {} are left for {} unknowns,"
                                        + " and they give no precise wind.",
                                swings ? beams : fit.kept(),
                                fit.unknowns()));
            }
            if (trace.isOn()) {
                explain(set, level, fit, result, trace);
            }
            fits.add(result);
        }
        return new ScanWind(scan.start, scan.end, heights, fits);
    }

    private boolean isCovered(SampleCounts counts, Rays rays) {
        return counts.good() >= settings.minCoverage() * rays.size();
    }

    private void explain(BeamSet set, int level, SineFit fit, WindFit result, Trace trace) {
        int[][] gates = set.gates();
        IntPredicate isAdded = b -> {
            Rays rays = set.beams().get(b).rays();
            return isCovered(SampleCounts.of(rays, gates[b][level]), rays);
        };
        new WindPlot(set, level, fit, isAdded).show(result, fit.up(), trace);
        result.noteUncertainty(trace);
    }

    /**
     * Whether a scan has lost so many of its directions that the rest give no reliable wind. With no direction to
     * spare, the fit is exact whatever the air does, and a difference in w between the beams becomes wind.
     */
    private boolean isUndetermined(SineFit fit, int directions, int scheduled) {
        return directions < scheduled
                && directions <= fit.unknowns()
                && !(fit.condition() <= settings.maxCondition() / 2 && fit.speedError() <= WindFit.SMALL_ERROR);
    }

    private WindFit solve(SineFit fit, boolean steep, int good, Reason shortage, Trace trace) {
        boolean isSolved = fit.solve(settings.outlierSigmas(), settings.outlierFloor());
        if (!isSolved || fit.condition() > settings.maxCondition()) {
            Reason reason = fit.kept() < fit.size() ? Reason.NOISE : shortage;
            if (fit.size() > 0) {
                trace.reason(
                        reason,
                        "The fit kept {} of {} samples. Their directions make the wind's error {} times that of"
                                + " a full circle; the limit is {}.",
                        fit.kept(),
                        fit.size(),
                        isSolved ? fit.condition() : Double.POSITIVE_INFINITY,
                        settings.maxCondition());
            }
            return WindFit.without(good, reason);
        }
        double needed = Math.max(fit.unknowns() + SPARE_AFTER_REJECTION, settings.minCoverage() * fit.size());
        if (fit.kept() < fit.size() && fit.kept() < needed) {
            return WindFit.without(good, fit.tooManyOutliers(needed, trace));
        }
        if (fit.scatter() > settings.maxScatter()) {
            return WindFit.without(good, fit.tooScattered(settings.maxScatter(), trace));
        }
        return new WindFit(fit.wind(), steep ? fit.up() : Double.NaN, fit.speedError(), fit.kept(), null);
    }
}
