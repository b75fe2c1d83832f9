package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The pieces of a window's sweeps that cover about the same azimuths and turn the same way. They share one spectrum.
 *
 * @param way 1 where the beam turns clockwise, and -1 where it turns back
 * @param pieces in order of time, none longer than a segment of the basis
 */
record Arc(Sweeps sweeps, int way, SegmentBasis basis, List<TimeGrid> pieces) {
    /** Degrees in a piece. The model takes the gate's path through the air as straight, so pieces are short. */
    private static final double STRAIGHT = 45;

    /** A piece with fewer slots than this is widened, up to {@link #WIDEST} degrees. */
    private static final int ENOUGH = 32;

    private static final double WIDEST = 90;
    /** The least limit on the slots in a piece, whatever its width in degrees. */
    private static final int SHORTEST = 2 * SegmentBasis.SHORTEST;

    /** An azimuth in degrees, and the share of the arc's samples that lie near it. */
    record Direction(double azimuth, double share) {}

    static List<Arc> cut(Sweeps sweeps, double interval) {
        float[] azimuths = sweeps.rays().azimuths();
        List<TimeGrid> passes = IntStream.range(0, sweeps.count())
                .mapToObj(s -> TimeGrid.of(sweeps.rays().times(), sweeps.starts()[s], sweeps.starts()[s + 1], interval))
                .toList();
        int slots = (int)
                Ranks.quantile(passes.stream().mapToDouble(TimeGrid::length).toArray(), 0.75);
        double longest = Math.min(
                Math.ceil(WIDEST / sweeps.step()) + 1, Math.max(ENOUGH, Math.ceil(STRAIGHT / sweeps.step()) + 1));
        SegmentBasis basis =
                SegmentBasis.cutting(slots, (int) Math.max(SHORTEST, Math.min(SegmentBasis.LONGEST, longest)));
        double width = Math.min(360, basis.length * sweeps.step());
        Map<Integer, List<TimeGrid>> groups = new TreeMap<>();
        double origin = Double.NaN;
        for (TimeGrid pass : passes) {
            double turn = IntStream.range(pass.first() + 1, pass.first() + pass.slots().length)
                    .mapToDouble(ray -> Angles.turn(azimuths[ray - 1], azimuths[ray]))
                    .sum();
            for (TimeGrid piece : pass.cut(basis.length)) {
                double middle = azimuths[piece.first() + piece.slots().length / 2];
                origin = Double.isNaN(origin) ? middle - width / 2 + sweeps.step() / 4 : origin;
                int place = 1 + (int) (Angles.wrap(middle - origin) / width);
                groups.computeIfAbsent(turn < 0 ? -place : place, key -> new ArrayList<>())
                        .add(piece);
            }
        }
        return groups.entrySet().stream()
                .map(group -> new Arc(sweeps, Integer.signum(group.getKey()), basis, group.getValue()))
                .toList();
    }

    /** Values by ray as one evenly sampled series for each piece. */
    List<double[]> series(double[] values) {
        return pieces.stream().map(piece -> piece.spread(ray -> values[ray])).toList();
    }

    /** The median seconds from one piece to the next; infinite if there is only one. */
    double repetition() {
        double[] times = sweeps.rays().times();
        double[] waits = new double[pieces.size() - 1];
        Arrays.setAll(
                waits,
                i -> times[pieces.get(i + 1).first()] - times[pieces.get(i).first()]);
        return waits.length == 0 ? Double.POSITIVE_INFINITY : Ranks.median(waits);
    }

    /** The mean azimuth of the good samples around each of the angles to the wind that are tabulated. */
    List<Direction> directions(double[] values, Wind wind) {
        int bins = (int) (360 / GateMotion.AZIMUTH_STEP);
        double[] counts = new double[bins];
        double[] offsets = new double[bins];
        double from = wind.direction();
        for (TimeGrid piece : pieces) {
            for (int ray = piece.first(); ray < piece.first() + piece.slots().length; ray++) {
                if (!Double.isNaN(values[ray])) {
                    double position = (sweeps.rays().azimuths()[ray] - from + 720) / GateMotion.AZIMUTH_STEP;
                    int bin = (int) (position + 0.5);
                    counts[bin % bins]++;
                    offsets[bin % bins] += position - bin;
                }
            }
        }
        double total = Arrays.stream(counts).sum();
        return IntStream.range(0, bins)
                .filter(bin -> counts[bin] > 0)
                .mapToObj(bin -> new Direction(
                        from + (bin + offsets[bin] / counts[bin]) * GateMotion.AZIMUTH_STEP, counts[bin] / total))
                .toList();
    }
}
