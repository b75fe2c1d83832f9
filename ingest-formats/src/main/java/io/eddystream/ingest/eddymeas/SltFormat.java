package io.eddystream.ingest.eddymeas;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.LoggerClock;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.Table;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** EddyMeas's {@code .slt}: a header with the start time, then records at a rate that the file does not state. */
public final class SltFormat implements Format {
    /** The name of this format in reports. */
    public static final String NAME = "eddymeas-slt";
    /** Seconds that a file usually covers. */
    public static final double USUAL_LENGTH = 1800;

    private static final List<Column> COLUMNS =
            List.of(new Column("u", "m/s"), new Column("v", "m/s"), new Column("w", "m/s"), new Column("sos", "m/s"));
    private static final List<Quantity> ROLES = List.of(Quantity.U, Quantity.V, Quantity.W, Quantity.TEMPERATURE);
    private static final TableHeader HEADER = new TableHeader(
            COLUMNS,
            Map.of(
                    Quantity.U,
                    List.of(0),
                    Quantity.V,
                    List.of(1),
                    Quantity.W,
                    List.of(2),
                    Quantity.TEMPERATURE,
                    List.of(3)),
            Settings.NONE);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean recognises(Source source) {
        return SltRecords.isHeader(source.head());
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        Instrument instrument = reading.instrumentOr(Model.GILL_R3);
        SltRecords records = new SltRecords(source, reading.problems());
        if (reading.instrument().isEmpty()) {
            survey(records, reading);
            return;
        }
        LoggerClock clock = new LoggerClock(instrument, ZoneOffset.UTC);
        try (Table table = new Table(HEADER, reading)) {
            long start = 0;
            long count = 0;
            double rate = Double.NaN;
            while (records.next()) {
                if (records.isFirst()) {
                    checkLength(count, rate, reading);
                    count = 0;
                    start = clock.toUtc(records.start());
                    if (start == LoggerClock.UNKNOWN) {
                        throw new RefusedException(Problem.offset(records.offset()), clock.fault());
                    }
                    rate = instrument
                            .at(start / 1000)
                            .settings()
                            .given(TableKeys.RATE)
                            .orElseThrow(
                                    () -> new RefusedException("an .slt file does not state its rate; set 'rate'"));
                }
                table.atByte(records.offset());
                table.utc(start + Math.round(count++ * (Micros.SECOND / rate)), records);
            }
            checkLength(count, rate, reading);
        }
    }

    /** The length of a file is the only sign of a wrong rate. */
    private static void checkLength(long count, double rate, Reading reading) {
        double halfHours = count / rate / USUAL_LENGTH;
        if (count > 0 && Math.abs(halfHours - 1) > 0.02) {
            String cause = String.format(
                    Locale.ROOT,
                    "at this 'rate' the %d records cover %.1f min, not the usual 30; a wrong rate makes ε wrong",
                    count,
                    30 * halfHours);
            reading.problems().note(Problem.WHOLE_FILE, cause);
        }
    }

    private static void survey(SltRecords records, Reading reading) throws IOException {
        double[] sums = new double[COLUMNS.size()];
        long[] counts = new long[COLUMNS.size()];
        while (records.next()) {
            for (int column = 0; column < sums.length; column++) {
                double value = records.number(column);
                sums[column] += Double.isNaN(value) ? 0 : value;
                counts[column] += Double.isNaN(value) ? 0 : 1;
            }
            reading.count(1);
            reading.description().covers(records.start());
        }
        for (int i = 0; i < sums.length; i++) {
            Column column = COLUMNS.get(i);
            reading.description()
                    .column(new Description.Column(
                            column.name(), column.unit(), ROLES.get(i).label(), counts[i], sums[i] / counts[i]));
        }
        reading.problems().note(Problem.WHOLE_FILE, "the file states only its start, so the instrument needs 'rate'");
    }
}
