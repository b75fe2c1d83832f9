package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindSmootherTest {
    @Test
    void quietAirIsInterpolatedBetweenTheNearestScans() {
        Advection wind = over(scans(7, 7, 6.9, 7.1, 7.3, 7.3), 0);
        assertThat(wind.wind().east()).isCloseTo(7, within(0.01));
        assertThat(wind.scans()).isCloseTo(2, within(0.1));
        // The mean of a Brownian bridge has a twelfth of the variance that the walk gains over it.
        assertThat(wind.unseenChange()).isCloseTo(600 / 3600.0 / 12, within(0.001));
    }

    @Test
    void convectiveAirIsAveragedOverMoreScans() {
        Advection wind = over(scans(7, 7, 5, 5, 7, 7), 1.3);
        assertThat(wind.wind().east()).isBetween(5.9, 6.3);
        assertThat(wind.scans()).isBetween(5.0, 6.0);
    }

    @Test
    void aFrontIsNotSmoothedAway() {
        Advection wind = over(scans(4, 4, 4, 4, 12, 12), 0.3);
        assertThat(wind.wind().east()).isCloseTo(4, within(0.15));
        assertThat(wind.unseenChange()).isGreaterThan(0.5);
    }

    @Test
    void aProfileThatCoversTheWindowIsContinuous() {
        assertThat(over(List.of(profile(0, 600, 6)), 1).scans()).isZero();
    }

    @Test
    void aScanOutOfReachGivesNoWind() {
        assertThat(over(List.of(profile(-2000, -1990, 6)), 1).wind().isKnown()).isFalse();
    }

    private static Advection over(List<WindProfile> profiles, double variance) {

        return new WindSmoother(new WindField(profiles, WindField.Reach.DEFAULT)).over(100, 0, 600, variance);
    }

    /** Ten minutes apart; the third is at the window's start. */
    private static List<WindProfile> scans(double... speeds) {
        return IntStream.range(0, speeds.length)
                .mapToObj(i -> profile(600 * (i - 2) - 5, 600 * (i - 2) + 5, speeds[i]))
                .toList();
    }

    private static WindProfile profile(double start, double end, double east) {
        return new WindProfile(start, end, new double[] {100}, new double[] {east}, new double[1]);
    }
}
