package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SonicBlock;
import java.util.Arrays;

/** Cuts a sonic's samples into blocks. */
final class SonicCutter extends MinuteCutter {
    private static final double SLOWEST = 0.1;
    private static final double FASTEST = 1000;
    private static final int FEWEST_TO_TELL_A_RATE = 20;
    /** Where a wind toward the east comes from. */
    private static final double WEST = 270;

    private final RepeatsNote repeats;
    private double rate = Double.NaN;

    SonicCutter(Reading reading, Instrument instrument, Settings fromFile) {
        super(reading, instrument, fromFile);
        repeats = new RepeatsNote(reading.problems());
    }

    @Override
    public void begin(double measured) throws RefusedException {
        rate = measured;
        if (Double.isNaN(rate)) {
            throw new RefusedException(
                    "the time never advances, so the rate is unknown; is there one row, or are the stamps' seconds lost?");
        }
        if (rate < SLOWEST || rate > FASTEST) {
            throw new RefusedException(
                    "the time stamps give " + SamplingRate.show(rate) + ", and a sonic's samples must come"
                            + " at 0.1 to 1000 Hz; is this a table of means, or are the stamps' seconds lost?");
        }
        reading.description().rate(rate);
    }

    @Override
    void emit(BlockId id) {
        followChangeOfRate();
        Model model = instrument.at(id.getMinute().toEpochMilli()).model();
        String axes = setting(TableKeys.AXES).orElse("spar");
        SonicBlock block = new SonicBlock();
        block.setId(id);
        block.setRate(rate);
        setting(CommonKeys.HEIGHT).ifPresent(block::setHeight);
        setting(CommonKeys.AZIMUTH)
                .ifPresent(azimuth -> block.setBearing(model.bearingOfU(azimuth, axes.equals("axis"))));
        if (axes.equals(TableKeys.GEOGRAPHIC)) {
            block.setBearing(WEST);
        }
        block.setTimes(Packed.of(times, count));
        block.setU(packed(SonicRow.U));
        block.setV(packed(SonicRow.V));
        block.setW(packed(SonicRow.W));
        block.setTemperature(packed(SonicRow.TEMPERATURE));
        block.setDiagnostic(packedIfAny(SonicRow.DIAGNOSTIC));
        block.setFlags(Packed.empty());
        repeats.look(block);
        reading.emit(id, block);
    }

    /**
     * Updates the rate if it has changed, as it can when a logger gets a new program. Lost samples give uneven steps,
     * and do not change the rate.
     */
    private void followChangeOfRate() {
        if (count < FEWEST_TO_TELL_A_RATE
                || !SamplingRate.differ(1e6 * (count - 1) / (times[count - 1] - times[0]), rate)) {
            return;
        }
        long[] steps = new long[count - 1];
        Arrays.setAll(steps, i -> times[i + 1] - times[i]);
        double measured = SamplingRate.rate(steps);
        long regular = Arrays.stream(steps)
                .filter(step -> Math.abs(step * measured / 1e6 - 1) < 0.4)
                .count();
        if (regular > 0.9 * steps.length && SamplingRate.differ(measured, rate) && measured <= FASTEST) {
            rate = measured;
        }
    }
}
