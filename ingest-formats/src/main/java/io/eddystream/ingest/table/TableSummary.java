package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.MetColumns;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.columns.SonicColumns;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Reading;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the time span and the column means of a table whose instrument is unknown. It makes no blocks. */
final class TableSummary implements RowDecoder, FinalSampleStep {
    private final Reading reading;
    private List<Column> columns = List.of();
    private Map<Integer, Quantity> roles = Map.of();
    private double[] sums = new double[0];
    private long[] counts = new long[0];

    TableSummary(Reading reading) {
        this.reading = reading;
    }

    /** From here on the rows have these columns. */
    void columns(TableHeader header) {
        List<Column> next = header.columns();
        if (!next.equals(columns)) {
            describeColumns();
            columns = next;
            roles = roles(header);
            sums = new double[next.size()];
            counts = new long[next.size()];
        }
    }

    /** Decodes a row. The sample's values are used only to distinguish rows from each other. */
    @Override
    public void decode(Cells cells, Sample sample) {
        int fingerprint = 0;
        for (int i = 0; i < sums.length; i++) {
            double value = RowDecoder.measured(cells, i);
            if (!Double.isNaN(value)) {
                sums[i] += value;
                counts[i]++;
                fingerprint = 31 * fingerprint + Double.hashCode(value);
            }
        }
        sample.values[0] = fingerprint >> 16;
        sample.values[1] = fingerprint & 0xFFFF;
    }

    @Override
    public void begin(double rate) {
        reading.description().rate(rate);
    }

    @Override
    public void accept(Sample sample) {
        reading.count(1);
        reading.description().covers(sample.time);
    }

    @Override
    public void endStretch() {}

    @Override
    public void flush() {}

    @Override
    public void finish() {
        columns(TableHeader.of(List.of()));
    }

    private static Map<Integer, Quantity> roles(TableHeader header) {
        Map<Integer, Quantity> roles = new HashMap<>();
        List<SonicColumns.Sonic> sonics =
                header.roles().isEmpty() ? new SonicColumns(header.columns()).sonics() : List.of();
        sonics.forEach(sonic -> sonic.columns().forEach((quantity, column) -> roles.put(column, quantity)));
        if (sonics.isEmpty()) {
            (header.roles().isEmpty() ? MetColumns.candidates(header.columns()) : header.roles())
                    .forEach((quantity, columns) -> columns.forEach(column -> roles.put(column, quantity)));
        }
        return roles;
    }

    private void describeColumns() {
        for (int i = 0; i < sums.length; i++) {
            Column column = columns.get(i);
            Quantity role = roles.get(i);
            reading.description()
                    .column(new Description.Column(
                            column.name(),
                            column.unit(),
                            role == null ? "" : role.label(),
                            counts[i],
                            sums[i] / counts[i]));
        }
    }
}
