package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Settings;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.Packed;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Gathers samples into blocks of a UTC minute. A minute that is too large, or that recurs, gets several parts. */
abstract class MinuteCutter implements FinalSampleStep {
    /** A sonic's sample takes six numbers: a time and five values. */
    private static final int MOST_SAMPLES = Blocks.MAX_SAMPLE_BYTES / (Float.BYTES * 6);

    final Reading reading;
    final Instrument instrument;
    /** Microseconds after the minute. */
    int[] times = new int[64];

    final float[][] values = new float[Sample.VALUES][times.length];
    int count;

    private final Settings fromFile;
    /** The next part number of each minute that can occur again. Those are the minutes at the ends of a stretch. */
    private final Map<Long, Integer> parts = new HashMap<>();

    private long minute;
    private int emitted;
    private boolean startsStretch = true;

    MinuteCutter(Reading reading, Instrument instrument, Settings fromFile) {
        this.reading = reading;
        this.instrument = instrument;
        this.fromFile = fromFile;
    }

    /** Makes the block of the samples gathered, and passes it on. */
    abstract void emit(BlockId id);

    @Override
    public void accept(Sample sample) throws RefusedException {
        if (count > 0 && sample.time - minute >= Micros.MINUTE) {
            cut(startsStretch);

        } else if (count == MOST_SAMPLES) {
            cut(true);
        }
        if (count == 0) {
            minute = sample.time - Math.floorMod(sample.time, Micros.MINUTE);
        } else if (count == times.length) {
            times = Arrays.copyOf(times, 2 * count);
            Arrays.setAll(values, i -> Arrays.copyOf(values[i], times.length));
        }
        times[count] = (int) (sample.time - minute);
        for (int i = 0; i < Sample.VALUES; i++) {
            values[i][count] = sample.values[i];
        }
        count++;
    }

    @Override
    public void endStretch() {
        cut(true);
        startsStretch = true;
    }

    @Override
    public void flush() {
        emitGathered();
    }

    private void emitGathered() {
        if (count > emitted) {
            BlockId id = reading.blockId(instrument, minute / 1000, parts.getOrDefault(minute, 0));
            emit(id);
            reading.count(count - emitted);
            reading.description().covers(minute + times[0]);
            reading.description().covers(minute + times[count - 1]);
            emitted = count;
        }
    }

    @Override
    public void finish() {
        cut(false);
    }

    private void cut(boolean canRecur) {
        if (count == 0) {
            return;
        }
        emitGathered();
        if (canRecur || parts.containsKey(minute)) {
            parts.merge(minute, 1, Integer::sum);
        }
        count = 0;
        emitted = 0;
        startsStretch = false;
    }

    /** The user's value of a setting for the current minute, or else the file's. */
    <T> Optional<T> setting(Key<T> key) {
        return instrument.at(minute / 1000).settings().given(key).or(() -> fromFile.given(key));
    }

    ByteBuffer packed(int index) {
        return Packed.of(values[index], count);
    }

    /** A quantity's packed values, or no bytes if it has no value in the block. */
    ByteBuffer packedIfAny(int index) {
        for (int i = 0; i < count; i++) {
            if (!Float.isNaN(values[index][i])) {
                return packed(index);
            }
        }
        return Packed.empty();
    }
}
