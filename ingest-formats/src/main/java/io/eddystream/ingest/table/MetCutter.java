package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Settings;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import java.util.ArrayList;
import java.util.List;

/** Cuts a weather station's readings into blocks, and gives each the interval that it covers. */
final class MetCutter extends MinuteCutter {
    private static final long LONGEST = Micros.DAY;
    private static final long UNLESS_KNOWN = 30 * Micros.MINUTE;

    private final Sample completed = new Sample();
    private final RainBlocks blocks;
    /** The gauges' readings in each row gathered. */
    private final List<List<RainGauge.Value>> rain = new ArrayList<>();
    /** Those of the latest row. They change with the header or the settings. */
    private List<RainGauge> gauges = List.of();

    private long newest = Sample.NEVER;
    private long interval;
    private long previous = Sample.NEVER;
    private long previousStep;

    MetCutter(Reading reading, Instrument instrument, Settings fromFile) {
        super(reading, instrument, fromFile);
        blocks = new RainBlocks(reading);
    }

    @Override
    public void begin(double rate) {
        interval = Double.isNaN(rate) ? UNLESS_KNOWN : Math.round(1e6 / rate);
        reading.description().rate(rate);
        if (Double.isNaN(rate)) {
            reading.problems()
                    .note(Problem.WHOLE_FILE, "one reading tells no interval, so 30 min is assumed; give 'rate'");
        }
    }

    /**
     * Adds a reading. A time step that occurs twice in a row is the logger's new interval; any other long step is a
     * gap.
     */
    @Override
    public void accept(Sample sample) throws RefusedException {
        long step = previous == Sample.NEVER ? 0 : sample.time - previous;
        if (step > 0 && step == previousStep) {
            interval = step;
        }
        previous = sample.time;
        previousStep = step;
        float seconds = Math.min(LONGEST, step > 0 ? Math.min(step, interval) : interval) / 1e6f;
        completed.set(sample).values[MetRow.INTERVAL] = seconds;
        super.accept(completed);
        if (count == 1) {
            rain.clear();
        }
        rain.add(sample.rain);
        List<RainGauge> current =
                sample.rain.stream().map(RainGauge.Value::gauge).toList();
        if (!current.equals(gauges)) {
            gauges.forEach(RainGauge::finish);
            gauges = current;
        }
        sample.rain.forEach(value -> value.accept(seconds, sample.time > newest));
        newest = Math.max(newest, sample.time);
    }

    @Override
    public void flush() {
        super.flush();
        blocks.flush();
    }

    @Override
    public void finish() {
        gauges.forEach(RainGauge::finish);
        super.finish();
        blocks.flush();
    }

    @Override
    void emit(BlockId id) {
        MetBlock block = new MetBlock();
        block.setId(id);
        setting(CommonKeys.HEIGHT).ifPresent(block::setHeight);
        block.setTimes(Packed.of(times, count));
        block.setIntervals(packed(MetRow.INTERVAL));
        block.setRain(Packed.empty());
        block.setPressure(packedIfAny(MetRow.PRESSURE));
        block.setTemperature(packedIfAny(MetRow.TEMPERATURE));
        block.setWindSpeed(packedIfAny(MetRow.WIND_SPEED));
        block.setWindDirection(packedIfAny(MetRow.WIND_DIRECTION));
        blocks.add(block, List.copyOf(rain));
    }
}
