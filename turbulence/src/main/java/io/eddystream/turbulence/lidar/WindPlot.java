package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Figures;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The plot of {@link WindRetrieval} at one level: the radial velocity against the azimuth. */
final class WindPlot {
    /** The number of steps in which a sine is drawn. */
    private static final int STEPS = 120;

    private static final String VERTICAL = "Vertical beam, at any azimuth";

    private enum Use {
        KEPT,
        OUTLIER,
        LEFT_OUT
    }

    private record Sample(double azimuth, double velocity, boolean isVertical, Use use) {}

    private final BeamSet set;
    private final List<Sample> samples = new ArrayList<>();

    /**
     * @param fit solved for this level
     * @param isAdded by beam, whether its samples were added to the fit
     */
    WindPlot(BeamSet set, int level, SineFit fit, IntPredicate isAdded) {
        this.set = set;
        int[][] gates = set.gates();
        int added = 0;
        for (int b = 0; b < gates.length; b++) {
            Beam beam = set.beams().get(b);
            float[] radial = gates[b][level] < 0 ? new float[0] : beam.rays().velocity()[gates[b][level]];
            boolean isFitted = radial.length > 0 && isAdded.test(b);
            double[] azimuths =
                    Series.slice(beam.rays().azimuths(), 0, beam.rays().size());
            // A sector that crosses north stays in one piece.
            double middle = set.type() == ScanType.SECTOR ? Angles.mean(azimuths) : 180;
            for (int ray = 0; ray < radial.length; ray++) {
                if (Float.isFinite(radial[ray])) {
                    Use use = !isFitted ? Use.LEFT_OUT : fit.isKept(added++) ? Use.KEPT : Use.OUTLIER;
                    double azimuth = Angles.wrap(azimuths[ray] - middle + 180) + middle - 180;
                    samples.add(new Sample(azimuth, radial[ray], beam.isVertical(), use));
                }
            }
        }
    }

    /** @param up m/s, as the fit has it */
    void show(WindFit result, double up, Trace trace) {
        if (samples.isEmpty()) {
            return;
        }
        Curve vertical = curve(VERTICAL, Role.OBSERVED, Sample::isVertical);
        trace.showData(plot(
                new Curves()
                        .add(curve(Curves.OBSERVED, Role.OBSERVED, sample -> !sample.isVertical))
                        .add(vertical),
                Curves.NO_FIT));
        Curves curves = new Curves()
                .add(curve(Curves.FITTED, Role.FITTED, sample -> sample.use == Use.KEPT && !sample.isVertical))
                .add(curve(VERTICAL, Role.FITTED, sample -> sample.use == Use.KEPT && sample.isVertical))
                .add(curve(Curves.NOT_FITTED, Role.OBSERVED, sample -> sample.use == Use.LEFT_OUT))
                .add(curve("Outliers", Role.DROPPED, sample -> sample.use == Use.OUTLIER));
        if (result.excluded() == null) {
            addSines(curves, result.wind(), up);
            trace.showFit(plot(
                    curves,
                    "Velocities are away from the lidar, so the wind comes from the sine's lowest point."
                            + " Points that depart from it in a run show a wind that is not the same"
                            + " across the scan."));
        } else if (samples.stream().anyMatch(sample -> sample.use == Use.OUTLIER)) {
            trace.showFit(plot(curves, "The scan gives no wind at this height, so no sine is drawn."));
        }
    }

    private void addSines(Curves curves, Wind wind, double up) {
        DoubleSummaryStatistics seen =
                samples.stream().mapToDouble(Sample::azimuth).summaryStatistics();
        double from = set.type() == ScanType.SECTOR ? seen.getMin() : 0;
        double to = set.type() == ScanType.SECTOR ? seen.getMax() : 360;
        double[] azimuths = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> from + (to - from) * i / STEPS)
                .toArray();
        double[] elevations = set.beams().stream()
                .filter(beam -> !beam.isVertical())
                .mapToDouble(Beam::elevation)
                .distinct()
                .toArray();
        for (double elevation : elevations) {
            double tilt = Math.toRadians(elevation);
            curves.add(
                    elevations.length == 1 ? Curves.MODEL : Figures.fill(Curves.MODEL + " at {}°", elevation),
                    Role.MODEL,
                    azimuths,
                    azimuth -> up * Math.sin(tilt)
                            - wind.speed() * Math.cos(tilt) * Math.cos(Math.toRadians(azimuth - wind.direction())));
        }
    }

    private Curve curve(String name, Role role, Predicate<Sample> isShown) {
        List<Sample> shown = samples.stream().filter(isShown).toList();
        return new Curve(
                name,
                role,
                shown.stream().mapToDouble(Sample::azimuth).toArray(),
                shown.stream().mapToDouble(Sample::velocity).toArray());
    }

    private static Plot plot(Curves curves, String caption) {
        return curves.plot(
                "wind",
                "Radial velocity around the scan",
                caption,
                Axis.linear("Azimuth", "°"),
                Axis.linear("Radial velocity", "m/s"));
    }
}
