package io.eddystream.ingest.lidar;

import io.eddystream.ingest.lidar.GateRowsFormat.Columns;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.ingest.text.Fields;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Gathers the rows of a {@link GateRowsFormat} into rays. The rows of one ray share their time and angles, and their
 * ranges rise. A bad row loses only its own gate.
 */
final class GateRows implements AutoCloseable {
    /** A comment, a line like a Galion's {@code Campaign code:}, or one of separators only. */
    private static final Pattern NO_DATA = Pattern.compile("(?s)\\W*+|\\s*+#.*|[\\s\"]*+[A-Za-z][A-Za-z ]*+:.*");

    private final GateRowsFormat format;
    private final Instrument instrument;
    private final RayTable table;
    private final Problems problems;
    private final PlatformCheck platform = new PlatformCheck();
    private final float[] ranges = new float[GateLayout.MAX_GATES];
    private final float[] velocity = new float[GateLayout.MAX_GATES];
    private final float[] snr = new float[GateLayout.MAX_GATES];

    /** The latest time as written and as read. It is kept because the rows of a ray repeat it. */
    private byte[] stampText = new byte[0];

    private long stamp = LidarTimeParser.UNREADABLE;
    private Settings settings = Settings.NONE;

    private int gates;
    private long line;
    private long time;
    private double azimuth;
    private double elevation;

    GateRows(GateRowsFormat format, Instrument instrument, RayTable table, Problems problems) {
        this.format = format;
        this.instrument = instrument;
        this.table = table;
        this.problems = problems;
    }

    void read(Lines lines) throws IOException {
        Optional<Columns> columns = Optional.empty();
        while (columns.isEmpty() && lines.nextFilled()) {
            columns = format.columns(ColumnNames.of(lines));
        }
        // Files that were joined end to end have a line of names for each.
        while (columns.isPresent()) {
            endRay();
            table.hasStatus(columns.get().status() >= 0);
            columns = readRows(lines, columns.get());
        }
    }

    @Override
    public void close() throws RefusedException {
        endRay();
        platform.report(problems);
    }

    /** Reads to the end of the file, or to another line of names, whose columns it returns. */
    private Optional<Columns> readRows(Lines lines, Columns columns) throws IOException {
        Fields fields = new Fields(columns.separator());
        while (lines.nextFilled()) {
            fields.split(lines);
            String fault = readRow(lines, fields, columns);
            if (!fault.isEmpty()) {
                Optional<Columns> next = format.columns(ColumnNames.of(lines));
                if (next.isPresent()) {
                    return next;
                }
                if (!NO_DATA.matcher(lines.text()).matches()) {
                    problems.damage(Problem.line(lines.number()), "a gate is lost: " + fault);
                }
            }
        }
        return Optional.empty();
    }

    /** Adds a row to its ray. Returns what is wrong with the row, or nothing if it was accepted. */
    private String readRow(Lines lines, Fields fields, Columns columns) throws RefusedException {
        if (lines.hasGap()) {
            return "the line is broken by NUL bytes";
        }
        if (fields.count() < columns.count() || fields.filled() > columns.count()) {
            return "the row has " + fields.filled() + " fields, and the header names " + columns.count();
        }
        int last = fields.count() - 1;
        if (!lines.ended() && (last == columns.velocity() || last == columns.signal() || last == columns.range())) {
            return "the file ends within the row";
        }
        if (!readStamp(lines, fields, columns.time())) {
            return Problem.quote(fields.text(columns.time())) + " is not a time like 2024-01-31 14:30:00.00";
        }
        double itsAzimuth = fields.number(columns.azimuth());
        double itsElevation = fields.number(columns.elevation());
        double distance = fields.number(columns.range());
        double speed = fields.number(columns.velocity());
        double signal = fields.number(columns.signal());
        if (!Double.isFinite(itsAzimuth + itsElevation)) {
            return "the azimuth or the elevation is not a number";
        }
        float range = format.isGalion() ? AssumedProbe.rangeOfGate(distance, settings) : (float) distance;
        if (!(distance >= 0 && range < GateLayout.MAX_RANGE)) {
            return Problem.quote(fields.text(columns.range())) + " is not a range";
        }
        if (Numbers.isInvalid(speed) || Numbers.isInvalid(signal)) {
            int column = Numbers.isInvalid(speed) ? columns.velocity() : columns.signal();
            return Problem.quote(fields.text(column)) + " in field " + (column + 1) + " is not a number";
        }
        if (gates == 0
                || stamp != time
                || itsAzimuth != azimuth
                || itsElevation != elevation
                || range <= ranges[gates - 1]) {
            endRay();
            line = lines.number();
            time = stamp;
            azimuth = itsAzimuth;
            elevation = itsElevation;
            if (columns.pitch() >= 0 && columns.roll() >= 0) {
                platform.add(fields.number(columns.pitch()), fields.number(columns.roll()));
            }
        }
        GateLayout.checkGateCount(gates + 1L);
        boolean good = columns.status() < 0 || isGood(fields, columns.status());
        ranges[gates] = range;
        velocity[gates] = good ? (float) speed : Float.NaN;
        snr[gates++] = format.isGalion() ? (float) (signal - 1) : RawRay.linear(signal);
        return "";
    }

    private static boolean isGood(Fields fields, int status) {
        double value = fields.number(status);
        return value == 1 || (Numbers.isInvalid(value) && fields.text(status).equalsIgnoreCase("true"));
    }

    private boolean readStamp(Lines lines, Fields fields, int column) {
        int from = fields.start(column);
        int to = fields.end(column);
        if (!Arrays.equals(stampText, 0, stampText.length, lines.bytes(), from, to)) {
            stampText = Arrays.copyOfRange(lines.bytes(), from, to);
            stamp = LidarTimeParser.parse(
                    fields.text(column).replace('\u00A0', ' ').strip(), false);
            settings = instrument.at(stamp / 1000).settings();
        }
        return stamp != LidarTimeParser.UNREADABLE;
    }

    private void endRay() throws RefusedException {
        int count = gates;
        gates = 0;
        if (count > 0) {
            table.add(new TableRay(
                    line,
                    time,
                    azimuth,
                    elevation,
                    Arrays.copyOf(ranges, count),
                    Arrays.copyOf(velocity, count),
                    Arrays.copyOf(snr, count)));
        }
    }
}
