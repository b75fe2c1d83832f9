package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Reading;
import java.util.List;

/** In place of blocks, finds the time span and the columns' means of a table whose instrument is unknown. */
final class Survey implements RowDecoder, Destination {
    private final Reading reading;
    private List<Column> columns = List.of();
    private double[] sums = new double[0];
    private long[] counts = new long[0];

    Survey(Reading reading) {
        this.reading = reading;
    }

    /** From here on the rows have these columns. */
    void columns(List<Column> next) {
        if (!next.equals(columns)) {
            describeColumns();
            columns = next;
            sums = new double[next.size()];
            counts = new long[next.size()];
        }
    }

    /** The sample's values serve only to tell one row from another. */
    @Override
    public void decode(Cells cells, float[] values) {
        int fingerprint = 0;
        for (int i = 0; i < sums.length; i++) {
            double value = RowDecoder.measured(cells, i);
            if (!Double.isNaN(value)) {
                sums[i] += value;
                counts[i]++;
                fingerprint = 31 * fingerprint + Double.hashCode(value);
            }
        }
        values[0] = fingerprint >> 16;
        values[1] = fingerprint & 0xFFFF;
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
        columns(List.of());
    }

    private void describeColumns() {
        for (int i = 0; i < sums.length; i++) {
            Column column = columns.get(i);
            reading.description()
                    .column(new Description.Column(column.name(), column.unit(), counts[i], sums[i] / counts[i]));
        }
    }
}
