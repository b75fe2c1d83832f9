package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleLengthTest {

    private static double[] frequencies(int count, double window) {
        return IntStream.rangeClosed(1, count).mapToDouble(k -> k / window).toArray();
    }

    /** Eq. 16 of Bodini et al. (2018) at 6 m/s, written out afresh. */
    private static double[] kristensen(double[] frequencies, double scale) {
        return Arrays.stream(frequencies)
                .map(f -> Math.pow(scale * 2 * Math.PI * f / 6 / 0.685666, 3))
                .map(cube -> (1 + 8 * cube / 3) / Math.pow(1 + cube, 14.0 / 9))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 60, 150})
    void kristensenAndLoessFindThePeakOfAnExactSpectrum(double scale) {
        double[] frequencies = frequencies(75, 600);
        double[] density = kristensen(frequencies, scale);
        double period = 5.73684 * scale / 6;
        assertThat(KristensenLength.DEFAULT.new Fit(frequencies).period(density))
                .isCloseTo(period, withinPercentage(2));
        assertThat(LoessLength.DEFAULT.new Fit(frequencies).period(density)).isCloseTo(period, withinPercentage(20));
    }

    @Test
    void loessIgnoresOneLineInTheSpectrum() {
        double[] frequencies = frequencies(75, 600);
        double[] density = kristensen(frequencies, 100);
        density[24] *= 1e4;
        assertThat(LoessLength.DEFAULT.new Fit(frequencies).period(density)).isCloseTo(96, withinPercentage(20));
    }

    @Test
    void thePowerLawStartsWhereTheSlopeIsNearestToKolmogorovs() {
        double[] frequencies = frequencies(45, 900);
        // Flat up to 0.01 Hz and a little too steep beyond, so that the best fit takes in the knee.
        double[] density = Arrays.stream(frequencies)
                .map(f -> Math.pow(Math.max(f, 0.01), -1.7))
                .toArray();
        assertThat(PowerLawLength.period(frequencies, density)).isEqualTo(112.5, within(1e-9));
    }

    @Test
    void aTableIsHeldBelowInterpolatedWithinAndExtrapolatedAbove() {
        LengthTable table = new LengthTable(new double[] {50, 100, 150}, new double[] {20, 34, 40});
        assertThat(new double[] {table.at(10), table.at(75), table.at(250)})
                .containsExactly(new double[] {20, 27, 60}, within(1e-9));
        assertThat(new LengthTable(new double[] {100}, new double[] {27}).at(500))
                .isEqualTo(27);
    }

    @Test
    void aSpectrumHoldsTheVarianceOfAWaveAtItsFrequencyDespiteGaps() {
        Rays rays = new Schedule()
                .stare(0, 90, 300)
                .pause(4)
                .stare(0, 90, 296)
                .rays((t, az, el, r) -> Math.cos(2 * Math.PI * t / 50) + 0.01 * t, 100);
        BeamSpectra spectra =
                new BeamSpectra(Schedule.scans(rays).beamSets(0, 600).get(0), 0, 600, 0.2, 0.7);
        assertThat(spectra.frequencies()).hasSize(120);
        assertThat(spectra.density(0)[11] / 600).isCloseTo(0.5, withinPercentage(1));
    }

    @Test
    void noRuleAnswersForTooLittleOrConstantData() {
        Random random = new Random(1);
        Rays brief = new Schedule().stare(0, 90, 200).rays((t, az, el, r) -> random.nextGaussian(), 100);
        Rays constant = new Schedule().stare(0, 90, 900).rays((t, az, el, r) -> 0, 100);
        for (SampleLength rule : List.of(KristensenLength.DEFAULT, LoessLength.DEFAULT, PowerLawLength.DEFAULT)) {
            for (Rays rays : List.of(brief, constant)) {
                assertThat(rule.choose(Schedule.scans(rays).beamSets(0, 900).get(0), 0, 600)
                                .applyAsDouble(0))
                        .isNaN();
            }
        }
    }
}
