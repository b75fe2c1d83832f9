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

/** Cuts a weather station's readings into blocks, and gives each the interval that it covers. */
final class MetCutter extends MinuteCutter {
    /**
     * The index of the interval's length. It reuses the index of the rain rate, after the rate has been converted to a
     * depth.
     */
    private static final int INTERVAL = MetRow.RAIN_RATE;

    private static final long LONGEST = Micros.DAY;
    private static final long UNLESS_KNOWN = 30 * Micros.MINUTE;

    private final Sample completed = new Sample();
    private long interval;
    private long previous = Sample.NEVER;
    private long previousStep;

    MetCutter(Reading reading, Instrument instrument, Settings fromFile) {
        super(reading, instrument, fromFile);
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
        float[] row = completed.set(sample).values;
        float seconds = Math.min(LONGEST, step > 0 ? Math.min(step, interval) : interval) / 1e6f;
        row[MetRow.RAIN] = (float) MetRow.larger(row[MetRow.RAIN], row[MetRow.RAIN_RATE] * seconds);
        row[INTERVAL] = seconds;
        super.accept(completed);
    }

    @Override
    MetBlock block(BlockId id) {
        MetBlock block = new MetBlock();
        block.setId(id);
        setting(CommonKeys.HEIGHT).ifPresent(block::setHeight);
        block.setTimes(Packed.of(times, count));
        block.setIntervals(packed(INTERVAL));
        block.setRain(packedIfAny(MetRow.RAIN));
        block.setPressure(packedIfAny(MetRow.PRESSURE));
        block.setTemperature(packedIfAny(MetRow.TEMPERATURE));
        block.setWindSpeed(packedIfAny(MetRow.WIND_SPEED));
        block.setWindDirection(packedIfAny(MetRow.WIND_DIRECTION));
        return block;
    }
}
