package io.eddystream.turbulence.lidar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Classifies a continuous run of rays by the directions that it visits. The run is not a sweep, a long stare or a VAD
 * in fine steps.
 */
final class SteppedScanRecogniser {

    /**
     * The most directions in a stepped pattern. The limit prevents quadratic time for a scanner that moves irregularly.
     */
    private static final int MAX_DIRECTIONS = 128;

    private static final int MAX_SWING_AZIMUTHS = 5;

    private final RaySequence sequence;
    private final int from;
    private final int to;
    /** The first ray in each direction. */
    private final List<Integer> directions = new ArrayList<>();

    private final int[] visits = new int[MAX_DIRECTIONS + 1];
    private final int[] directionOf;
    private final boolean[] used;
    private final List<RecognisedScan> scans = new ArrayList<>();

    SteppedScanRecogniser(RaySequence sequence, int from, int to) {
        this.sequence = sequence;
        this.from = from;
        this.to = to;
        directionOf = new int[to - from];
        used = new boolean[to - from];
        for (int ray = from; ray < to; ray++) {
            int direction = 0;
            while (direction < directions.size() && !sequence.sameBeam(directions.get(direction), ray)) {
                direction++;
            }
            if (direction == directions.size() && direction < MAX_DIRECTIONS) {
                directions.add(ray);
            }
            directionOf[ray - from] = direction;
            if (ray == from || directionOf[ray - from - 1] != direction) {
                visits[direction]++;
            }
        }
    }

    List<RecognisedScan> scans() {
        if (directions.size() == 1 && (to - from > 1 || sequence.isVertical(from))) {
            add(ScanRecogniser.stareType(sequence, from), free(ray -> true));
        } else if (!claimCycle() && directions.size() < MAX_DIRECTIONS) {
            directions.forEach(this::claimSingleRound);
        }
        add(ScanType.TRANSITION, free(ray -> true));
        return scans;
    }

    /**
     * Finds beam swinging, whose directions repeat. Rays taken while the scanner moves between the beams repeat far
     * less.
     */
    private boolean claimCycle() {
        int most = Arrays.stream(visits, 0, directions.size()).max().orElse(0);
        IntPredicate recurs = d -> d < directions.size() && visits[d] >= Math.max(2, most / 5.0);
        long slanted = IntStream.range(0, directions.size())
                .filter(d -> recurs.test(d) && !sequence.isVertical(directions.get(d)))
                .count();
        if (slanted < 2 || isIrregular(most)) {
            return false;
        }
        // In under two cycles some of the pattern's directions are seen only once.
        boolean brief = most == 2 && directions.size() <= MAX_SWING_AZIMUTHS + 1;
        add(ScanType.BEAM_SWINGING, free(ray -> brief || recurs.test(directionOf[ray - from])));
        return true;
    }

    /** Whether the run has so many directions that a few repeat only by chance. */
    private boolean isIrregular(int mostVisits) {
        return directions.size() == MAX_DIRECTIONS && mostVisits < (to - from) / 50.0;
    }

    /** Finds a scan that visits a few azimuths once, at the elevation of the given ray. */
    private void claimSingleRound(int example) {
        if (used[example - from]) {
            return;
        }
        double[] azimuths = directions.stream()
                .filter(ray -> sequence.sameCone(example, ray))
                .mapToDouble(sequence::azimuth)
                .sorted()
                .toArray();
        if (azimuths.length < 2) {
            return;
        }
        double widestGap = azimuths[0] + 360 - azimuths[azimuths.length - 1];
        for (int i = 1; i < azimuths.length; i++) {
            widestGap = Math.max(widestGap, azimuths[i] - azimuths[i - 1]);
        }
        double slack = 2 * sequence.rules().tolerance();
        boolean surrounds = azimuths.length >= 3 && widestGap <= 180 + slack;
        boolean rightAngle = azimuths.length == 2 && Math.abs(widestGap - 270) <= slack;
        int[] slanted = free(ray -> sequence.sameCone(example, ray));
        int[] vertical = free(sequence::isVertical);
        if (rightAngle && vertical.length == 0) {
            vertical = verticalNeighbour();
        }
        if (vertical.length > 0 && (rightAngle || (surrounds && azimuths.length <= MAX_SWING_AZIMUTHS))) {
            add(
                    ScanType.BEAM_SWINGING,
                    IntStream.concat(Arrays.stream(slanted), Arrays.stream(vertical))
                            .sorted()
                            .toArray());
        } else if (surrounds) {
            add(ScanType.VAD, slanted);
        }
    }

    /**
     * The vertical ray just before or after the run. The vertical ray of a three-beam scan cannot be distinguished from
     * an adjacent stare, so both scans use it.
     */
    private int[] verticalNeighbour() {
        if (from > 0 && sequence.follows(from) && sequence.isVertical(from - 1)) {
            return new int[] {from - 1};
        }
        return to < sequence.size() && sequence.follows(to) && sequence.isVertical(to) ? new int[] {to} : new int[0];
    }

    private int[] free(IntPredicate wanted) {
        return IntStream.range(from, to)
                .filter(ray -> !used[ray - from] && wanted.test(ray))
                .toArray();
    }

    private void add(ScanType type, int[] rays) {
        if (rays.length > 0) {
            scans.add(new RecognisedScan(type, sequence, rays));
            Arrays.stream(rays).filter(ray -> ray >= from && ray < to).forEach(ray -> used[ray - from] = true);
        }
    }
}
