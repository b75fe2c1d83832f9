package io.eddystream.estimator.explain;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** For each elevation of a lidar's rays, a plot of the radial velocity at one height and a plot of its SNR. */
public final class LidarSamplePlots {
    /** An elevation scan has many, so only those with the most rays are plotted. */
    private static final int MOST_ELEVATIONS = 4;
    /** Rays with more azimuths than this are one scan, and not so many beams. */
    private static final int MOST_BEAMS = 6;
    /** Degrees within which two rays point the same way. */
    private static final double SAME_ANGLE = 0.6;

    private static final double VERTICAL = 89;
    /** A line is broken where this many usual steps pass without a ray. */
    private static final int PAUSE = 10;

    private LidarSamplePlots() {}

    /** @param height m above the lens */
    public static List<Plot> of(List<SampleBlock> blocks, SampleAxis axis, double height) {
        List<Plot> plots = new ArrayList<>();
        alike(GateSample.at(height, blocks, axis), GateSample::elevation).stream()
                .sorted(Comparator.comparing(List::size, Comparator.reverseOrder()))
                .limit(MOST_ELEVATIONS)
                .forEach(rays -> plots.addAll(ofElevation(rays, axis)));
        return plots;
    }

    private static List<Plot> ofElevation(List<GateSample> rays, SampleAxis axis) {
        GateSample first = rays.get(0);
        boolean vertical = first.elevation() >= VERTICAL;
        List<List<GateSample>> beams = vertical ? List.of(rays) : alike(rays, GateSample::azimuth);
        boolean scan = beams.size() > MOST_BEAMS || (beams.size() > 1 && rays.size() < 2 * beams.size());
        List<Curve> velocities = new ArrayList<>();
        List<Curve> signals = new ArrayList<>();
        for (List<GateSample> beam : scan ? List.of(rays) : beams) {
            String name =
                    scan || vertical ? "Kept" : "Azimuth " + tenths(beam.get(0).azimuth()) + "°";
            velocities.add(series(name, beam, GateSample::velocity));
            signals.add(series(scan || vertical ? "SNR" : name, beam, LidarSamplePlots::decibels));
        }
        DroppedSamples dropped = new DroppedSamples();
        rays.stream()
                .filter(ray -> ray.flags() != 0)
                .forEach(ray -> dropped.add(ray.flags(), ray.seconds(), ray.raw()));
        velocities.addAll(dropped.curves());
        signals.add(new Curve(
                "Threshold",
                Curve.Role.REFERENCE,
                new double[] {first.seconds(), rays.get(rays.size() - 1).seconds()},
                new double[] {first.threshold(), first.threshold()}));

        String elevation = tenths(first.elevation());
        String where = vertical ? "of the vertical beam" : "at an elevation of " + elevation + "°";
        long weak =
                rays.stream().filter(ray -> !(decibels(ray) >= ray.threshold())).count();
        return List.of(
                axis.plot(
                        "samples-velocity-" + elevation,
                        "Radial velocity " + where,
                        "Positive away from the lidar, in the gate at a range of " + tenths(first.range())
                                + " m. There are " + rays.size() + " rays. " + dropped.summary(),
                        Axis.linear("Radial velocity", "m/s"),
                        velocities),
                axis.plot(
                        "samples-snr-" + elevation,
                        "Signal-to-noise ratio " + where,
                        weak + " of the " + rays.size() + " rays are under the threshold of "
                                + tenths(first.threshold())
                                + " dB. A ratio of zero or less has no value in decibels, and leaves a gap.",
                        Axis.linear("SNR", "dB"),
                        signals));
    }

    /** Sorts rays into groups that have the same angle. Each keeps their order. */
    private static List<List<GateSample>> alike(List<GateSample> rays, ToDoubleFunction<GateSample> angle) {
        List<List<GateSample>> groups = new ArrayList<>();
        for (GateSample ray : rays) {
            groups.stream()
                    .filter(group -> Math.abs(Math.IEEEremainder(
                                    angle.applyAsDouble(group.get(0)) - angle.applyAsDouble(ray), 360))
                            < SAME_ANGLE)
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(ray), () -> groups.add(new ArrayList<>(List.of(ray))));
        }
        groups.sort(Comparator.comparingDouble(group -> angle.applyAsDouble(group.get(0))));
        return groups;
    }

    private static Curve series(String name, List<GateSample> rays, ToDoubleFunction<GateSample> value) {
        double[] steps = IntStream.range(1, rays.size())
                .mapToDouble(i -> rays.get(i).seconds() - rays.get(i - 1).seconds())
                .toArray();
        double usual =
                Arrays.stream(steps).sorted().skip(steps.length / 2).findFirst().orElse(0);
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (int i = 0; i < rays.size(); i++) {
            points.put(rays.get(i).seconds(), value.applyAsDouble(rays.get(i)));
            if (i < steps.length && steps[i] > PAUSE * usual) {
                points.put(rays.get(i).seconds() + usual, Double.NaN);
            }
        }
        return Curves.of(name, Curve.Role.SERIES, points);
    }

    private static double decibels(GateSample ray) {
        return ray.snr() > 0 ? 10 * Math.log10(ray.snr()) : Double.NaN;
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value).replaceFirst("\\.0$", "");
    }
}
