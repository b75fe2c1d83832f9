package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VarianceWarningsTest {
    private static final double[] HEIGHTS = {40, 70, 100, 130, 160};

    /** The values of an hour's stare at 100 m, given the air's true wind profile. */
    private static List<Estimate> stare(Air air, double length) {
        Scans scans = Recorded.scans(Lidar.halo().withGates(100, 30, 1), air, Scan.stare(1), 4400);
        double[] east = Arrays.stream(HEIGHTS).map(z -> air.meanWind(z).east()).toArray();
        WindProfile profile = new WindProfile(0, 4400, HEIGHTS, east, new double[east.length]);
        WindField wind = new WindField(List.of(profile), WindField.Reach.DEFAULT);
        LidarVariance method = new LidarVariance(LidarVariance.Settings.DEFAULT, SampleLength.fixed(length));
        return IntStream.rangeClosed(1, 6)
                .mapToObj(w -> method.estimate(scans, wind, 600 * w, 600 * w + 600))
                .flatMap(List::stream)
                .map(step -> step.levels().get(0).estimate())
                .filter(Estimate::hasValue)
                .toList();
    }

    @Test
    void shearedAirReadsLowAndIsWarnedOf() {
        List<Estimate> values = stare(Air.of(0.002, 25, 9).withShear(3.2).unfrozen(), 40);
        assertThat(Simulated.median(values, Estimate::epsilon) / 0.002).isLessThan(0.3);
        assertThat(values)
                .hasSizeGreaterThan(100)
                .allMatch(value -> value.warnings().contains(Warning.SHEAR));
    }

    @Test
    void smallEddiesAreWarnedOfHoweverLongTheSample() {
        List<Estimate> values = stare(Air.of(0.005, 15, 8), 120);
        assertThat(Simulated.median(values, Estimate::epsilon) / 0.005).isLessThan(0.2);
        assertThat(values)
                .hasSizeGreaterThan(100)
                .allSatisfy(value -> assertThat(value.warnings())
                        .containsExactlyInAnyOrder(Warning.PROBE_AVERAGING, Warning.OUTER_SCALE));
    }

    @Test
    void largeEddiesInWeakShearGetNoWarning() {
        List<Estimate> values = stare(Air.of(0.005, 250, 7).withShear(1), 60);
        assertThat(Simulated.median(values, Estimate::epsilon) / 0.005).isBetween(0.6, 1.3);
        assertThat(values)
                .hasSizeGreaterThan(100)
                .allMatch(value -> value.warnings().isEmpty());
    }

    @Test
    void shearIsTheChangeOfTheWindVectorInTheProfilesWithinReach() {
        double none = Double.NaN;
        WindProfile near = new WindProfile(
                0, 600, HEIGHTS, new double[] {4, 4.9, none, 6.7, 7.6}, new double[] {0, -1.2, none, -3.6, -4.8});
        WindProfile late = new WindProfile(9000, 9600, HEIGHTS, new double[5], new double[5]);
        WindField wind = new WindField(List.of(near, late), WindField.Reach.DEFAULT);
        assertThat(wind.shear(100, 300)).isCloseTo(0.05, within(1e-9));
        assertThat(wind.shear(210, 300)).as("one level nearby").isNaN();
    }
}
