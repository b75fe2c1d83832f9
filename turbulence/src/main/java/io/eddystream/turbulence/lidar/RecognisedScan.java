package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Angles;
import java.util.Arrays;
import java.util.List;

/** One stare, one turn, one sweep or one continuous period of beam swinging. Its samples are copied only on request. */
final class RecognisedScan {

    private final ScanType type;
    private final RaySequence sequence;
    private final int[] members;

    RecognisedScan(ScanType type, RaySequence sequence, int[] members) {
        this.type = type;
        this.sequence = sequence;
        this.members = members;
    }

    ScanType type() {
        return type;
    }

    /** The number of rays. */
    int size() {
        return members.length;
    }

    /** When the first ray began, s. */
    double start() {
        return sequence.time(first()) - sequence.dwell(first()) / 2;
    }

    /** When the last ray ended, s. */
    double end() {
        return sequence.time(last()) + sequence.dwell(last()) / 2;
    }

    /** The samples: one entry, unless the rays differ in gates or probe, as a profiler's slanted and vertical do. */
    List<Rays> rays() {
        return sequence.select(members);
    }

    /** Degrees of azimuth that a turn or sweep passes over, counting one step for each ray. */
    double arc() {
        double travelled = 0;
        for (int i = 1; i < members.length; i++) {
            travelled += Angles.turn(sequence.azimuth(members[i - 1]), sequence.azimuth(members[i]));
        }
        return Math.abs(travelled) + step();
    }

    /** The typical size of a step of azimuth, degrees; 0 for a single ray. */
    double step() {
        double[] steps = new double[members.length - 1];
        Arrays.setAll(
                steps, i -> Math.abs(Angles.turn(sequence.azimuth(members[i]), sequence.azimuth(members[i + 1]))));
        return steps.length == 0 ? 0 : SortedArrays.typicalStep(steps);
    }

    /** Whether two sweeps share gates, probe, elevation and, within a fifth, their step. */
    boolean sameGeometry(RecognisedScan other) {
        return sequence.sameCone(first(), other.first()) && Math.abs(step() - other.step()) <= 0.2 * step();
    }

    RecognisedScan as(ScanType otherType) {
        return new RecognisedScan(otherType, sequence, members);
    }

    int first() {
        return members[0];
    }

    int last() {
        return members[members.length - 1];
    }

    /** The rays whose middle lies in [from, to). */
    int[] membersIn(double from, double to) {
        return Arrays.stream(members)
                .filter(ray -> sequence.time(ray) >= from && sequence.time(ray) < to)
                .toArray();
    }
}
