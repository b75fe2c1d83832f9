package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.ingest.source.Words;
import java.io.IOException;

/**
 * The rays under one {@code .hpl} header: a line of hour, azimuth, elevation and perhaps pitch and roll, then a line for each gate with its
 * index, velocity, SNR + 1 and backscatter. A ray is kept only if all its lines are there, in order and whole.
 */
final class HplRays {
    private static final int NO_RAY = -1;

    private final Lines lines;
    private final GateLayout layout;
    private final RayCutter cutter;
    private final Problems problems;
    private final DecimalHours hours;
    private final OverlapCheck overlap;
    private final PlatformCheck platform = new PlatformCheck();
    private final RawRay ray;
    private final Words words = new Words();
    private int nextGate = NO_RAY;
    /** Whether the lines that are being skipped have been reported already. */
    private boolean skipping;

    private long count;

    HplRays(Lines lines, GateLayout layout, long start, RayCutter cutter, Problems problems) {
        this.lines = lines;
        this.layout = layout;
        this.cutter = cutter;
        this.problems = problems;
        this.hours = new DecimalHours(start);
        this.overlap = new OverlapCheck(problems);
        this.ray = new RawRay(layout.gates());
    }

    /** Reads to the end of the file or to another header. Returns true if the next line starts another header. */
    boolean read() throws IOException {
        while (lines.next()) {
            if (nextGate != NO_RAY && readGate()) {
                if (++nextGate == layout.gates()) {
                    overlap.look(layout, ray);
                    cutter.add(layout, ray);
                    nextGate = NO_RAY;
                    count++;
                }
            } else if (!lines.isBlank() && !readOtherLine()) {
                lines.again();
                platform.report(problems);
                return true;
            }
        }
        abandonRay("the file ends");
        platform.report(problems);
        return false;
    }

    long count() {
        return count;
    }

    private boolean readGate() {
        words.begin(lines);
        int index = words.nextIndex();
        if (index != nextGate || lines.hasGap()) {
            return false;
        }
        double velocity = words.nextNumber();
        double intensity = words.nextNumber();
        ray.velocity[index] = (float) velocity;
        ray.snr[index] = (float) (intensity - 1);
        // The backscatter is not used, but its presence shows that the intensity before it is complete.
        return !Numbers.isInvalid(velocity) && !Numbers.isInvalid(intensity) && words.hasNext();
    }

    /** Returns false for the start of a header. */
    private boolean readOtherLine() {
        words.begin(lines);
        double hour = words.nextNumber();
        if (hasDecimalMark(lines.start(), words.position()) && DecimalHours.isHour(hour) && !lines.hasGap()) {
            double azimuth = words.nextNumber();
            double elevation = words.nextNumber();
            if (Double.isFinite(azimuth) && Double.isFinite(elevation)) {
                abandonRay("the next ray starts");
                ray.place = lines.number();
                ray.time = hours.next(hour);
                ray.azimuth = azimuth;
                ray.elevation = elevation;
                platform.add(words.nextNumber(), words.nextNumber());
                nextGate = 0;
                skipping = false;
                return true;
            }
        }
        if (Numbers.isInvalid(hour) && startsHeader(HplHeader.keyOf(lines.text()))) {
            abandonRay("another header starts");
            return false;
        }
        reportStrayLine();
        return true;
    }

    private void reportStrayLine() {
        if (skipping) {
            return;
        }
        skipping = true;
        String found = lines.hasGap()
                ? "a line broken by NUL bytes"
                : Problem.quote(lines.text().strip());
        if (nextGate == NO_RAY) {
            problems.damage(
                    Problem.line(lines.number()),
                    "found " + found + " where a ray should start; the lines up to the next ray are lost");
        } else {
            abandonRay(lines.ended() ? "found " + found : "the file is cut short");
        }
    }

    private void abandonRay(String event) {
        if (nextGate != NO_RAY) {
            problems.damage(
                    Problem.line(lines.number()),
                    event + " where gate " + nextGate + " of " + layout.gates() + " should be; the ray of line "
                            + ray.place + " is lost");
            nextGate = NO_RAY;
        }
    }

    /**
     * Whether a header starts here. After a truncated line, the header's first key is joined to that line, so its
     * second key counts too.
     */
    private static boolean startsHeader(String key) {
        return key.equals("filename") || key.equals("system id") || key.equals(HplHeader.GATES);
    }

    private boolean hasDecimalMark(int from, int to) {
        for (int i = from; i < to; i++) {
            if (lines.bytes()[i] == '.' || lines.bytes()[i] == ',') {
                return true;
            }
        }
        return false;
    }
}
