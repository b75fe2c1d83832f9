package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.schemas.Climatology;
import io.eddystream.schemas.ClimatologyBin;
import io.eddystream.schemas.QuantityBin;
import io.eddystream.schemas.QuantityClimatology;
import io.eddystream.schemas.Topic;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Makes the key and the record under which one climatology of a series is published. */
record ClimatologyRecords(SeriesId series, Quantity quantity, View view) {
    private boolean isOfEpsilon() {
        return quantity.equals(Quantity.EPSILON);
    }

    Topic topic() {
        return isOfEpsilon() ? Topic.CLIMATOLOGY : Topic.QUANTITY_CLIMATOLOGIES;
    }

    /** What tells it from the series' other climatologies, in keys. */
    String path() {
        return isOfEpsilon() ? view.path() : quantity.label() + '/' + view.path();
    }

    String key(int height) {
        return series.path() + '/' + path() + '/' + Heights.label(height);
    }

    SpecificRecord of(int height, ClimatologyCounts counts) {
        return isOfEpsilon() ? ofEpsilon(height, counts) : ofOther(height, counts);
    }

    private Climatology ofEpsilon(int height, ClimatologyCounts counts) {
        List<ClimatologyBin> bins = counts.bins().stream()
                .map(bin -> new ClimatologyBin(
                        number(bin.bin().lower()),
                        number(bin.bin().upper()),
                        bin.quartiles().count(),
                        (float) bin.quartiles().q1(),
                        (float) bin.quartiles().median(),
                        (float) bin.quartiles().q3(),
                        (float) bin.noiseShare(),
                        number(bin.mean())))
                .toList();
        return new Climatology(
                series.site(),
                series.instrument(),
                series.method(),
                view.kind().label(),
                view.clockLabel(),
                view.season().label(),
                view.stabilityLabel(),
                Heights.metres(height),
                (float) counts.availability(),
                bins);
    }

    private QuantityClimatology ofOther(int height, ClimatologyCounts counts) {
        List<QuantityBin> bins = counts.bins().stream()
                .map(bin -> new QuantityBin(
                        number(bin.bin().lower()),
                        number(bin.bin().upper()),
                        bin.quartiles().count(),
                        number(bin.quartiles().q1()),
                        number(bin.quartiles().median()),
                        number(bin.quartiles().q3()),
                        number(bin.mean()),
                        (float) bin.noiseShare(),
                        quantity.hasBounds() ? number(bin.aboveRangeShare()) : null,
                        quantity.hasBounds() ? number(bin.belowFirstGateShare()) : null))
                .toList();
        return new QuantityClimatology(
                series.site(),
                series.instrument(),
                series.method(),
                quantity.table().label(),
                quantity.name(),
                quantity.description().unit().symbol(),
                view.kind().label(),
                Heights.metres(height),
                (float) counts.availability(),
                bins);
    }

    private static @Nullable Float number(double value) {
        return Double.isNaN(value) ? null : (float) value;
    }
}
