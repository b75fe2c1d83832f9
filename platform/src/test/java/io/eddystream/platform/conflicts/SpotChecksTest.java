package io.eddystream.platform.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.SpotCheck;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpotChecksTest {
    private static final int GATES = 5;

    /** A velocity that changes quickly with time. */
    private static float air(double seconds) {
        return (float) (3 * Math.sin(seconds));
    }

    private static List<SpotCheck> sonic(double from, double to, double shift) {
        int count = (int) Math.round(10 * (to - from));
        int[] times = new int[count];
        float[] wind = new float[count];
        for (int i = 0; i < count; i++) {
            times[i] = (int) Math.round(1e6 * from) + 100_000 * i;
            wind[i] = (float) (air(times[i] / 1e6) + shift);
        }
        SonicBlock block = new SonicBlock();
        block.setTimes(Packed.of(times));
        block.setU(Packed.of(wind));
        block.setV(Packed.of(new float[count]));
        return SpotChecks.of(block);
    }

    /** Rays of one second, from the first time on. */
    private static List<SpotCheck> lidar(double first, int rays, float elevation, float spacing, double shift) {
        int[] times = new int[rays];
        float[] elevations = new float[rays];
        float[] ranges = new float[GATES];
        float[] velocities = new float[rays * GATES];
        Arrays.fill(elevations, elevation);
        for (int ray = 0; ray < rays; ray++) {
            times[ray] = (int) Math.round(1e6 * (first + ray));
            for (int gate = 0; gate < GATES; gate++) {
                ranges[gate] = spacing * (gate + 1);
                velocities[ray * GATES + gate] = (float) (air(first + ray) + shift);
            }
        }
        RayGroup group = new RayGroup();
        group.setDwell(1);
        group.setTimes(Packed.of(times));
        group.setElevations(Packed.of(elevations));
        group.setAzimuths(Packed.of(new float[rays]));
        group.setRanges(Packed.of(ranges));
        group.setVelocity(Packed.of(velocities));
        return SpotChecks.of(new LidarBlock(null, List.of(group)));
    }

    @ParameterizedTest
    @CsvSource({
        "other samples, 0, 60, 0.02, true",
        "a rounded copy, 0, 60, 0.005, false",
        "a copy that ends early, 0, 58.2, 0, false",
        "a part of the minute, 30, 60, 1, false",
        "no values, 0, 60, NaN, false"
    })
    void aSonicsMinuteDisagreesOnlyWithOtherSamples(
            String what, double from, double to, double shift, boolean expected) {
        assertThat(SpotChecks.disagree(sonic(0, 60, 0), sonic(from, to, shift)))
                .as(what)
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "other values, 0.5, 30, 90, 30, 0.02, true",
        "other rays in between, 0.9, 59, 90, 30, 0, true",
        "a rounded copy, 0.5, 30, 90, 30, 0.005, false",
        "a copy that ends early, 0.5, 12, 90, 30, 0, false",
        "the rest of the minute, 30.5, 30, 90, 30, 1, false",
        "a scan, 25.5, 8, 60, 30, 1, false",
        "other gates of the same rays, 0.5, 30, 90, 50, 1, false",
        "no rays, 0.5, 0, 90, 30, 1, false"
    })
    void aStareDisagreesOnlyWithOtherRaysAtItsTimes(
            String what, double first, int rays, float elevation, float spacing, double shift, boolean expected) {
        assertThat(SpotChecks.disagree(lidar(0.5, 30, 90, 30, 0), lidar(first, rays, elevation, spacing, shift)))
                .as(what)
                .isEqualTo(expected);
    }
}
