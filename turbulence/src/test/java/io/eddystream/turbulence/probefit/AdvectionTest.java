package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import java.util.List;
import org.junit.jupiter.api.Test;

class AdvectionTest {
    @Test
    void briefScansAreAveragedAndCounted() {
        Advection two = over(List.of(profile(0, 0, 6), profile(600, 600, 8)));
        assertThat(two.wind().east()).isCloseTo(7, within(1e-9));
        assertThat(two.scans()).isCloseTo(2, within(1e-9));
        assertThat(over(List.of(profile(-300, -300, 6))).scans()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aProfileThatCoversTheWindowIsContinuous() {
        assertThat(over(List.of(profile(0, 600, 6))).scans()).isZero();
    }

    @Test
    void aScanOutOfReachGivesNoWind() {
        assertThat(over(List.of(profile(-2000, -2000, 6))).wind().isKnown()).isFalse();
    }

    private static Advection over(List<WindProfile> profiles) {
        double[] times = profiles.stream().mapToDouble(WindProfile::middle).toArray();
        return Advection.over(new WindField(profiles, WindField.Reach.DEFAULTS).at(100), times, 0, 600);
    }

    private static WindProfile profile(double start, double end, double east) {
        return new WindProfile(start, end, new double[] {100}, new double[] {east}, new double[1], new double[1]);
    }
}
