package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Splits a sequence of rays into scans. Rays are assigned to the most distinctive patterns first. */
final class ScanRecogniser {

    private static final int MIN_SWEEP_RAYS = 5;
    private static final int MIN_STARE_RAYS = 3;
    /** The fewest rays in an RHI scan. Beam swinging can put three rays in one plane: north, zenith, south. */
    private static final int MIN_RHI_RAYS = 4;
    /**
     * The largest azimuth step of a VAD in degrees, which means six beams or more. A turn with fewer beams differs from
     * beam swinging in that it does not repeat.
     */
    private static final double MAX_VAD_STEP = 65;
    /** The least arc, in degrees, of a sweep that counts as a full turn. */
    private static final double TURN = 300;
    /** Degrees that a scanner at rest can appear to move. */
    private static final double JITTER = 0.025;

    private final RaySequence sequence;
    private final ScanRules rules;
    private final boolean[] claimed;
    private final List<RecognisedScan> scans = new ArrayList<>();

    private ScanRecogniser(RaySequence sequence) {
        this.sequence = sequence;
        rules = sequence.rules();
        claimed = new boolean[sequence.size()];
    }

    static List<RecognisedScan> recognise(RaySequence sequence) {
        ScanRecogniser recogniser = new ScanRecogniser(sequence);
        recogniser.pass(recogniser::sweep);
        recogniser.reclassifyPartialTurns();
        recogniser.pass(recogniser::stare);
        recogniser.pass(recogniser::steppedTurn);
        recogniser.pass(recogniser::rhi);
        recogniser.pass(recogniser::remainder);
        recogniser.scans.sort(Comparator.comparingInt(RecognisedScan::first));
        return List.copyOf(recogniser.scans);
    }

    /** Tries a pattern at each unassigned ray. The pattern returns the index of the next ray to try. */
    private void pass(IntUnaryOperator pattern) {
        int ray = 0;
        while (ray < sequence.size()) {
            ray = claimed[ray] ? ray + 1 : Math.max(ray + 1, pattern.applyAsInt(ray));
        }
    }

    private boolean continues(int ray) {
        return ray < sequence.size() && !claimed[ray] && sequence.follows(ray);
    }

    private RecognisedScan span(ScanType type, int from, int to) {
        return new RecognisedScan(type, sequence, IntStream.range(from, to).toArray());
    }

    private int claim(RecognisedScan scan) {
        scans.add(scan);
        Arrays.fill(claimed, scan.first(), scan.last() + 1, true);
        return scan.last() + 1;
    }

    private int sweep(int from) {
        int to = endOfTurning(from, rules.maxSectorStep(), false);
        if (to - from < MIN_SWEEP_RAYS) {
            return from + 1;
        }
        RecognisedScan run = span(ScanType.SECTOR, from, to);
        if (run.arc() >= TURN) {
            return claimTurns(run.as(run.step() <= rules.maxConeStep() ? ScanType.CONE : ScanType.VAD));
        }
        return run.arc() >= rules.minSector() ? claim(run) : to - 1;
    }

    private int steppedTurn(int from) {
        int to = endOfTurning(from, MAX_VAD_STEP, true);
        if (to - from < MIN_SWEEP_RAYS) {
            return from + 1;
        }
        RecognisedScan run = span(ScanType.VAD, from, to);
        return run.arc() >= TURN - rules.tolerance() ? claimTurns(run) : to - 1;
    }

    /** The index at which the scanner stops turning steadily in one direction at one elevation. */
    private int endOfTurning(int from, double maxStep, boolean mayRest) {
        double sense = 0;
        int to = from + 1;
        for (; continues(to) && sequence.sameCone(from, to); to++) {
            double step = sequence.step(to);
            if (mayRest && Math.abs(step) <= rules.tolerance()) {
                continue;
            }
            if (Math.abs(step) <= JITTER || Math.abs(step) > maxStep || step * sense < 0 || pausesBefore(to, from)) {
                break;
            }
            sense = step;
        }
        return to;
    }

    private boolean pausesBefore(int ray, int from) {
        double pace = (sequence.time(ray - 1) - sequence.time(from)) / Math.max(1, ray - 1 - from);
        return ray - from > 1 && sequence.time(ray) - sequence.time(ray - 1) > 3 * pace + 5;
    }

    /**
     * Cuts continuous rotation into turns. The cuts are at north, so that they do not depend on where the data begin.
     */
    private int claimTurns(RecognisedScan run) {
        if (run.arc() < 1.5 * 360) {
            return claim(run);
        }
        int start = run.first();
        for (int ray = start + 1; ray <= run.last(); ray++) {
            if (Math.abs(pastNorth(ray) - pastNorth(ray - 1)) > 180) {
                claim(span(run.type(), start, ray));
                start = ray;
            }
        }
        return claim(span(run.type(), start, run.last() + 1));
    }

    /** The azimuth from a mark just short of north, so that 359.99 and 0.01 fall on one side of it. */
    private double pastNorth(int ray) {
        return (sequence.azimuth(ray) + 0.37 * rules.tolerance()) % 360;
    }

    /**
     * Reclassifies a sweep as part of a turn if it has the geometry of the turns around it, unless its arc repeats as a
     * sector's does.
     */
    private void reclassifyPartialTurns() {
        List<RecognisedScan> sectors =
                scans.stream().filter(s -> s.type() == ScanType.SECTOR).toList();
        List<RecognisedScan> turns =
                scans.stream().filter(s -> s.type() != ScanType.SECTOR).toList();
        scans.replaceAll(scan -> scan.type() != ScanType.SECTOR
                ? scan
                : turns.stream()
                        .filter(scan::sameGeometry)
                        .findFirst()
                        .filter(turn -> sectors.stream().noneMatch(other -> repeats(scan, other)))
                        .map(turn -> scan.as(turn.type()))
                        .orElse(scan));
    }

    private boolean repeats(RecognisedScan a, RecognisedScan b) {
        double slack = 2 * a.step();
        return a.first() != b.first()
                && a.sameGeometry(b)
                && Math.abs(a.arc() - b.arc()) <= slack
                && (near(a.first(), b.first(), slack) || near(a.first(), b.last(), slack));
    }

    private boolean near(int a, int b, double slack) {
        return Math.abs(Angles.turn(sequence.azimuth(a), sequence.azimuth(b))) <= slack;
    }

    private int stare(int from) {
        int to = from + 1;
        while (continues(to) && sequence.sameBeam(from, to)) {
            to++;
        }
        boolean rests = to - from >= MIN_STARE_RAYS && sequence.time(to - 1) - sequence.time(from) >= rules.minStare();
        return rests ? claim(span(stareType(sequence, from), from, to)) : to;
    }

    static ScanType stareType(RaySequence sequence, int ray) {
        return sequence.isVertical(ray) ? ScanType.VERTICAL_STARE : ScanType.SLANT_STARE;
    }

    private int rhi(int from) {
        if (!continues(from + 1)) {
            return from + 1;
        }
        // The lower of the first two rays defines the plane, since a vertical ray's azimuth means nothing.
        double plane = sequence.azimuth(sequence.elevation(from) <= sequence.elevation(from + 1) ? from : from + 1);
        double sense = 0;
        int to = from + 1;
        for (; continues(to); to++) {
            double step = sequence.angleInPlane(to, plane) - sequence.angleInPlane(to - 1, plane);
            if (Double.isNaN(step) || Math.abs(step) <= JITTER || step * sense < 0) {
                break;
            }
            sense = step;
        }
        boolean sweeps = to - from >= MIN_RHI_RAYS
                && IntStream.range(from + 1, to)
                                .filter(ray -> !sequence.sameDirection(from, ray))
                                .count()
                        >= MIN_RHI_RAYS - 1
                && !(sequence.sameDirection(to - 2, to - 1) && to - from == MIN_RHI_RAYS);
        return sweeps ? claim(span(ScanType.RHI, from, to)) : from + 1;
    }

    private int remainder(int from) {
        int to = from + 1;
        while (continues(to)) {
            to++;
        }
        scans.addAll(new SteppedScanRecogniser(sequence, from, to).scans());
        return to;
    }
}
