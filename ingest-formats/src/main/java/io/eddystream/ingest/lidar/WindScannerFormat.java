package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.ingest.text.Fields;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Model;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;

/**
 * A WindScanner's {@code _wind.txt}. It has no header, and a row for each ray: two or four counters, the start and the
 * end in seconds since 1904, azimuth and elevation, and then range, radial speed, CNR and dispersion for each gate.
 *
 * <p>The end is used as the time, since the start jitters by half a ray in field files. The angles are those of the
 * ray's middle, as the scanner's own log shows, and the azimuth goes on counting past 360°.
 */
final class WindScannerFormat implements Format {
    private static final long YEAR_1904 = LocalDate.of(1904, 1, 1).toEpochDay() * Micros.DAY;
    /** Seconds from 1904 to about 2000 and 2100. */
    private static final double EARLIEST = 3.0e9;

    private static final double LATEST = 6.2e9;
    private static final double LONGEST_RAY = 600;
    private static final int FIELDS_OF_A_GATE = 4;
    /** Start, end, azimuth and elevation. */
    private static final int FIELDS_OF_A_RAY = 4;

    private static final int LINES_TRIED = 5;

    @Override
    public String name() {
        return "windscanner";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return separator(source).isPresent();
    }

    /** The separator of the first line that is a ray. */
    private static Optional<Byte> separator(Source source) throws IOException {
        Lines lines = source.headLines();
        for (int count = 0; count < LINES_TRIED && lines.nextFilled(); count++) {
            byte separator = ColumnNames.separatorOf(lines.text());
            Fields fields = new Fields(separator);
            fields.split(lines);
            int start = startField(fields);
            if (start > 0 && hasGates(fields, start + FIELDS_OF_A_RAY)) {
                return Optional.of(separator);
            }
        }
        return Optional.empty();
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        Instrument instrument = ModelCheck.ofMaker(reading, Model.WINDSCANNER);
        Fields fields = new Fields(separator(source).orElseThrow());
        Lines lines = source.lines();
        try (RayTable table =
                new RayTable(reading, instrument, RayCutter.TimeReference.END, AssumedProbe::lengthFromSpacing)) {
            while (lines.nextFilled()) {
                fields.split(lines);
                if (fields.count() > TableHeader.MAX_COLUMNS) {
                    throw new RefusedException(
                            Problem.line(lines.number()),
                            "the row is over the limit of " + TableHeader.MAX_COLUMNS + " fields");
                }
                boolean noData = fields.filled() == 0
                        || fields.text(0).startsWith("#")
                        || (lines.number() <= LINES_TRIED
                                && fields.filled() < FIELDS_OF_A_RAY
                                && Numbers.isInvalid(fields.number(0)));
                String fault = noData ? "" : readRay(lines, fields, table);
                if (!fault.isEmpty()) {
                    reading.problems().damage(Problem.line(lines.number()), "a ray is lost: " + fault);
                }
            }
        }
    }

    /** Passes one row to the table. Returns what is wrong with the row, or nothing if it was accepted. */
    private static String readRay(Lines lines, Fields fields, RayTable table) throws RefusedException {
        if (lines.hasGap()) {
            return "the line is broken by NUL bytes";
        }
        int start = startField(fields);
        if (start < 0) {
            return "the row has no start and end in seconds since 1904";
        }
        int first = start + FIELDS_OF_A_RAY;
        if (!hasGates(fields, first)) {
            return "the row does not go on with four fields for each gate, at rising ranges";
        }
        int gates = (fields.filled() - first) / FIELDS_OF_A_GATE;
        float[] ranges = new float[gates];
        float[] velocity = new float[gates];
        float[] snr = new float[gates];
        for (int gate = 0, at = first; gate < gates; gate++, at += FIELDS_OF_A_GATE) {
            double speed = fields.number(at + 1);
            double cnr = fields.number(at + 2);
            if (Numbers.isInvalid(speed) || Numbers.isInvalid(cnr)) {
                int field = Numbers.isInvalid(speed) ? at + 1 : at + 2;
                return Problem.quote(fields.text(field)) + " in field " + (field + 1) + " is not a number";
            }
            ranges[gate] = (float) fields.number(at);
            velocity[gate] = (float) speed;
            snr[gate] = RawRay.linear(cnr);
        }
        long end = YEAR_1904 + 1000 * Math.round(1000 * fields.number(start + 1));
        table.add(new TableRay(
                lines.number(), end, fields.number(start + 2) % 360, fields.number(start + 3), ranges, velocity, snr));
        return "";
    }

    /** The field of the ray's start, or -1 if the row has none. */
    private static int startField(Fields fields) {
        for (int at = 2; at <= 4 && at + FIELDS_OF_A_RAY < fields.count(); at += 2) {
            double start = fields.number(at);
            if (start > EARLIEST && start < LATEST && Math.abs(fields.number(at + 1) - start) < LONGEST_RAY) {
                return at;
            }
        }
        return -1;
    }

    private static boolean hasGates(Fields fields, int first) {
        int filled = fields.filled();
        float previous = 0;
        for (int at = first; at < filled; at += FIELDS_OF_A_GATE) {
            float range = (float) fields.number(at);
            if (!(range > previous && range < GateLayout.MAX_RANGE)) {
                return false;
            }
            previous = range;
        }
        return filled > first && (filled - first) % FIELDS_OF_A_GATE == 0;
    }
}
