package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Reading;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Holds a weather station's blocks until their rain is final, and emits them in order. The blocks of a growing file are
 * emitted at once, and again if later rows change their rain.
 */
final class RainBlocks {
    private final Reading reading;
    private final Deque<Held> held = new ArrayDeque<>();

    RainBlocks(Reading reading) {
        this.reading = reading;
    }

    /**
     * Adds a block that lacks its rain. It replaces the last block if that has the same id.
     *
     * @param rows the readings of every gauge, for each of the block's rows
     */
    void add(MetBlock block, List<List<RainGauge.Value>> rows) {
        if (!held.isEmpty() && held.getLast().block.getId().equals(block.getId())) {
            held.removeLast();
        }
        held.add(new Held(block, rows));
        while (!held.isEmpty() && held.getFirst().isFinal()) {
            held.removeFirst().emitIfChanged();
        }
    }

    /** Emits every block as it stands. */
    void flush() {
        held.forEach(Held::emitIfChanged);
    }

    private final class Held {
        private final MetBlock block;
        private final List<List<RainGauge.Value>> rows;
        private float[] emitted = {};

        Held(MetBlock block, List<List<RainGauge.Value>> rows) {
            this.block = block;
            this.rows = rows;
        }

        boolean isFinal() {
            return rows.stream().flatMap(List::stream).noneMatch(RainGauge.Value::isOpen);
        }

        void emitIfChanged() {
            float[] rain = new float[rows.size()];
            boolean any = false;
            for (int i = 0; i < rain.length; i++) {
                rain[i] = largest(rows.get(i));
                // An empty array means that there is no gauge, and not that it has no value.
                any |= !rows.get(i).isEmpty();
            }
            if (!Arrays.equals(rain, emitted)) {
                emitted = rain;
                // A copy, since the receiver can keep the block and change its id. Avro's builders are far slower.
                BlockId id = block.getId();
                MetBlock copy = new MetBlock(
                        new BlockId(id.getSite(), id.getInstrument(), id.getMinute(), id.getSource(), id.getPart()),
                        block.getHeight(),
                        block.getTimes(),
                        block.getIntervals(),
                        any ? Packed.of(rain) : Packed.empty(),
                        block.getPressure(),
                        block.getTemperature(),
                        block.getWindSpeed(),
                        block.getWindDirection());
                reading.emit(copy.getId(), copy);
            }
        }

        /** The rain in the wettest gauge; NaN if none has a value. */
        private static float largest(List<RainGauge.Value> gauges) {
            return (float) gauges.stream()
                    .mapToDouble(RainGauge.Value::rain)
                    .filter(rain -> !Double.isNaN(rain))
                    .max()
                    .orElse(Double.NaN);
        }
    }
}
