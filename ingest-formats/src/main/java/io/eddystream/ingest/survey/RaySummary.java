package io.eddystream.ingest.survey;

import io.eddystream.ingest.read.Description;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Summarises a lidar's blocks. */
final class RaySummary {
    /** The name of the fact that is present if every ray points up. */
    static final String ONLY_VERTICAL = "beams";

    private static final double LOWEST_VERTICAL = 89;
    private static final int TIMED_RAYS = 1000;
    /** Degrees within which two rays have the same elevation. */
    private static final double SAME_ELEVATION = 0.5;

    private final DoubleSummaryStatistics elevation = new DoubleSummaryStatistics();
    private final MeanAccumulator velocity = new MeanAccumulator();
    private final MeanAccumulator snr = new MeanAccumulator();
    private final List<Long> times = new ArrayList<>();
    private double steepest = Double.NEGATIVE_INFINITY;
    private float[] ranges = new float[0];
    private MeanAccumulator[] gateVelocity = new MeanAccumulator[0];
    private MeanAccumulator[] gateSnr = new MeanAccumulator[0];
    private String probe = "";

    private static final class MeanAccumulator {
        double sum;
        long count;

        void add(float value) {
            if (Float.isFinite(value)) {
                sum += value;
                count++;
            }
        }

        double value() {
            return sum / count;
        }

        double decibels() {
            return sum > 0 ? 10 * Math.log10(value()) : Double.NaN;
        }
    }

    void add(LidarBlock block) {
        for (RayGroup group : block.getGroups()) {
            for (int micros : Packed.ints(group.getTimes())) {
                if (times.size() < TIMED_RAYS) {
                    times.add(block.getId().getMinute().toEpochMilli() * 1000 + micros);
                }
            }
            add(group);
        }
    }

    private void add(RayGroup group) {
        float[] itsRanges = Packed.floats(group.getRanges());
        float[] elevations = Packed.floats(group.getElevations());
        float[] velocities = Packed.floats(group.getVelocity());
        float[] ratios = Packed.floats(group.getSnr());
        for (int ray = 0; ray < elevations.length; ray++) {
            elevation.accept(elevations[ray]);
            if (elevations[ray] > steepest + SAME_ELEVATION) {
                follow(elevations[ray], itsRanges, group);
            }
            boolean followed = elevations[ray] > steepest - SAME_ELEVATION && Arrays.equals(ranges, itsRanges);
            for (int gate = 0, at = ray * itsRanges.length; gate < itsRanges.length; gate++, at++) {
                velocity.add(velocities[at]);
                snr.add(ratios[at]);
                if (followed) {
                    gateVelocity[gate].add(velocities[at]);
                    gateSnr[gate].add(ratios[at]);
                }
            }
        }
    }

    private void follow(double steeper, float[] itsRanges, RayGroup group) {
        steepest = steeper;
        ranges = itsRanges;
        gateVelocity = new MeanAccumulator[ranges.length];
        gateSnr = new MeanAccumulator[ranges.length];
        Arrays.setAll(gateVelocity, gate -> new MeanAccumulator());
        Arrays.setAll(gateSnr, gate -> new MeanAccumulator());
        probe = String.format(Locale.ROOT, "%.3g s a ray, gates of %.1f m", group.getDwell(), group.getGateLength());
    }

    /** Adds the rate and the overall means to the description, and returns the gates of the steepest beam. */
    List<Inspection.Gate> describe(Description description) {
        times.sort(null);
        long[] steps = IntStream.range(1, times.size())
                .mapToLong(i -> times.get(i) - times.get(i - 1))
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        description.rate(steps.length == 0 ? Double.NaN : 1e6 / steps[steps.length / 2]);
        description.fact("sampling", probe);
        description.fact(
                "elevations",
                String.format(Locale.ROOT, "%.1f to %.1f degrees", elevation.getMin(), elevation.getMax()));
        description.fact(
                ONLY_VERTICAL, elevation.getMin() >= LOWEST_VERTICAL ? "only vertical, so they give no wind" : "");
        description.column(new Description.Column("radial velocity", "m/s", "", velocity.count, velocity.value()));
        description.column(new Description.Column("signal-to-noise ratio", "dB", "", snr.count, snr.decibels()));
        double sine = Math.sin(Math.toRadians(steepest));
        return IntStream.range(0, ranges.length)
                .mapToObj(i -> new Inspection.Gate(ranges[i] * sine, gateVelocity[i].value(), gateSnr[i].decibels()))
                .toList();
    }
}
