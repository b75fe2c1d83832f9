package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Settings;
import java.io.IOException;

/** The rows under one {@code .rtd} header. The file's radial speeds are positive toward the lidar. */
final class RtdRows {
    private final Lines lines;
    private final WindcubeHeader header;
    private final Instrument instrument;
    private final RayCutter cutter;
    private final Problems problems;
    private final double[] heights;
    private final RtdColumns columns;
    private final double offset;
    private final ProfilerBeams beams;
    private final DirectionCheck directions = new DirectionCheck();
    private final RawRay ray;
    /** Where each field starts; the entry after the last field is one past its end. */
    private final int[] starts;

    RtdRows(Lines lines, WindcubeHeader header, Instrument instrument, RayCutter cutter, Problems problems)
            throws RefusedException {
        this.lines = lines;
        this.header = header;
        this.instrument = instrument;
        this.cutter = cutter;
        this.problems = problems;
        heights = header.heights();
        columns = RtdColumns.of(header, heights);
        offset = header.number("directionoffset");
        double threshold = header.number("cnrthreshold");
        double pulses = header.number("pulseslineofsight", "numberofaveragedshots");
        double pulseRate = header.number("pulserepetitionratehz");
        double pulseWidth = header.number("pulsedurations") * 1e9;
        beams = new ProfilerBeams(
                heights,
                header.number("scanangle"),
                offset,
                instrument,
                gates -> gates.withStated(LidarKeys.SNR_THRESHOLD, threshold, -60, 20)
                        .withStated(LidarKeys.PULSES, pulses, 1, 1e7)
                        .withStated(LidarKeys.PULSE_RATE, pulseRate, 100, 1e6)
                        .withStated(LidarKeys.PULSE_WIDTH, pulseWidth, 10, 5000));
        ray = new RawRay(heights.length);
        ray.positiveToward = true;
        starts = new int[columns.count() + 1];
    }

    /** Reads to the end of the file or to another header. Returns true if the next line starts another header. */
    boolean read() throws IOException {
        boolean headerFollows = false;
        while (!headerFollows && lines.nextFilled()) {
            String fault = readRow();
            if (fault.isEmpty()) {
                continue;
            }
            String text = lines.text();
            headerFollows = WindcubeHeader.isFirstLine(text);
            if (headerFollows) {
                lines.again();
            }
            // A header that is joined to a truncated row starts with that row's date.
            boolean harmless = headerFollows
                    ? !Character.isDigit(text.charAt(0))
                    : WindcubeHeader.isColumnLine(text) || text.chars().noneMatch(Character::isLetterOrDigit);
            if (!harmless) {
                problems.damage(Problem.line(lines.number()), "a ray is lost: " + fault);
            }
        }
        Settings settings = instrument.latest().settings();
        if (settings.given(CommonKeys.AZIMUTH).isEmpty()
                && !settings.given(LidarKeys.VELOCITY_SIGN).orElse("").equals("away")) {
            directions.report(Double.isNaN(offset) ? 0 : offset, problems);
        }
        PlatformCheck platform = new PlatformCheck();
        platform.add(header.tilt("pitchangle"), header.tilt("rollangle"));
        platform.report(problems);
        return headerFollows;
    }

    /** Passes one row to the cutter. Returns what is wrong with the row, or nothing if it was accepted. */
    private String readRow() throws RefusedException {
        if (lines.hasGap()) {
            return "the line is broken by NUL bytes";
        }
        int fields = split();
        if (fields != columns.count()) {
            String count = fields > columns.count() ? "more fields than the " : fields + " fields of the ";
            return "the row has " + count + columns.count() + " that the header names";
        }
        if (!lines.ended() && columns.radial()[heights.length - 1] == fields - 1 && starts[fields] > lines.end()) {
            return "the file ends within the row";
        }
        ray.place = lines.number();
        ray.time = LidarTimeParser.parse(text(0), header.isVersion1());
        if (ray.time == LidarTimeParser.UNREADABLE) {
            String example = header.isVersion1() ? "31/01/2024" : "2024/01/31";
            return Problem.quote(text(0)) + " is not a time like " + example + " 14:30:00.00";
        }
        for (int level = 0; level < heights.length; level++) {
            double cnr = number(columns.cnr()[level]);
            double toward = number(columns.radial()[level]);
            if (Numbers.isInvalid(cnr) || Numbers.isInvalid(toward)) {
                int column = Numbers.isInvalid(cnr) ? columns.cnr()[level] : columns.radial()[level];
                return Problem.quote(text(column)) + " in field " + (column + 1) + " is not a number";
            }
            ray.snr[level] = RawRay.linear(cnr);
            ray.velocity[level] = (float) (0 - toward);
        }
        return point();
    }

    private String point() throws RefusedException {
        double position = number(columns.position());
        if (!Double.isFinite(position)) {
            if (!text(columns.position()).equalsIgnoreCase("V")) {
                return "the position " + Problem.quote(text(columns.position())) + " is neither an angle nor V";
            }
            cutter.add(beams.pointUp(ray), ray);
            return "";
        }
        GateLayout slanted = beams.point(ray, position);
        if (columns.direction().length > 0 && ProfilerBeams.isRightAngle(ray.azimuth)) {
            directions.add(ray, number(columns.direction()[0]));
        }
        cutter.add(slanted, ray);
        return "";
    }

    /** Finds the fields, and returns how many there are; empty ones beyond the header's do not count. */
    private int split() {
        byte[] bytes = lines.bytes();
        byte delimiter = header.delimiter();
        int end = lines.end();
        int fields = 0;
        starts[0] = lines.start();
        int at = lines.start();
        for (; at <= end && fields < columns.count(); at++) {
            if (at == end || bytes[at] == delimiter) {
                starts[++fields] = at + 1;
            }
        }
        for (; at < end; at++) {
            if (bytes[at] != delimiter && bytes[at] != '"' && (bytes[at] & 0xFF) > ' ') {
                return fields + 1;
            }
        }
        return fields;
    }

    private double number(int field) {
        return Numbers.parse(lines.bytes(), starts[field], starts[field + 1] - 1);
    }

    private String text(int field) {
        return lines.text(starts[field], starts[field + 1] - 1)
                .replace('"', ' ')
                .replace('\u00A0', ' ')
                .strip();
    }
}
