package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.turbulence.model.VonKarman;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers that the papers give, or that follow from their equations once the misprints are mended. */
class PublishedValuesTest {

    @ParameterizedTest
    @CsvSource({
        "42.3, 3.39, 10000, 25, 0.0025494, 0.14117",
        "44, 2.65, 20000, 32, 0.00054733, 0.025968",
        "19.4, 1.5, 20000, 10, 0.0006145, 0.033426"
    })
    void noiseOfTheXpiaLidars(double nyquist, double width, int pulses, int points, double at10, double at20) {
        NoiseModel model = new NoiseModel(new Probe(30, 150e-9, 1, pulses, points, nyquist, width));
        assertThat(model.variance(0.1)).isCloseTo(at10, withinPercentage(0.01));
        assertThat(model.variance(0.01)).isCloseTo(at20, withinPercentage(0.01));
    }

    @Test
    void kristensensConstants() {
        assertThat(KristensenLength.DEFAULT.a()).isCloseTo(0.685666, within(1e-6));
        assertThat(KristensenLength.DEFAULT.wavelengthPerScale()).isCloseTo(5.73684, within(1e-5));
    }

    @Test
    void pulseLengthAndSensingVolumeOfTheStreamLine() {
        RangeWeight weight = RangeWeight.of(new Probe(18, 170e-9, 0.5, 7500, 6, 19.4, 1.5));
        assertThat(weight.pulseLength()).isCloseTo(15.3, within(0.01));
        assertThat(weight.length()).isCloseTo(30.3, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"7.405, 5.69, 2.436, 10.88", "37.02, 8.35, 13.17, 44.92"})
    void probeIntegralsOfSmalikhoAndBanakh(double spacing, double broadening, double atOne, double atThree) {
        ProbeIntegrals probe =
                ProbeIntegrals.of(new ProbeIntegrals.Geometry(new RangeWeight(18, 15.3), spacing, spacing, 3));
        assertThat(probe.broadening()).isCloseTo(broadening, withinPercentage(0.5));
        assertThat(probe.structure(1)).isCloseTo(atOne, withinPercentage(0.5));
        assertThat(probe.structure(3)).isCloseTo(atThree, withinPercentage(0.5));
    }

    @Test
    void aSmallProbeSeesKolmogorovsLawAndThenTwiceTheVariance() {
        ProbeIntegrals probe = ProbeIntegrals.of(new ProbeIntegrals.Geometry(new RangeWeight(0.01, 0.01), 100, 0, 30));
        assertThat(probe.structure(1)).isCloseTo(2.667 * Math.pow(100, 2.0 / 3), withinPercentage(0.5));
        assertThat(probe.structure(30, ProbeIntegrals.index(64))).isCloseTo(2 * 1.2717 * 16, withinPercentage(0.5));
    }

    /** How far the structure function round a cone (eq. 7) is from that along a line, by the cone's radius over L. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.204", "1, 0.078", "2, 0.021"})
    void gammaOfTheConesCurvature(double radiusPerScale, double gamma) {
        double scale = 256;
        double[] structure = new double[31];
        structure[0] = Double.NaN;
        for (int lag = 1; lag <= 30; lag++) {
            double sinHalf = Math.sin(Math.toRadians(3 * lag) / 2);
            double chord = 2 * radiusPerScale * sinHalf;
            double alongChord = 2.0 / 3 * sinHalf * sinHalf;
            double between = 1 - 2 * alongChord;
            double correlation = VonKarman.f(chord) * between - VonKarman.g(chord) * (between + alongChord);
            structure[lag] = 2 * VonKarman.variance(1, scale) * (1 - correlation);
        }
        double spacing = radiusPerScale * scale * Math.toRadians(3);
        ProbeIntegrals point =
                ProbeIntegrals.of(new ProbeIntegrals.Geometry(new RangeWeight(1e-4, 1e-4), spacing, 0, 30));
        assertThat(ConeStructure.misfit(structure, 0, 1, point, scale)).isCloseTo(gamma, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({"1.71, 208", "1.84, 231", "1.88, 239", "1.91, 244", "1.92, 247", "1.93, 249"})
    void integralScalesOfSmalikhoAndBanakhsTable1(double tke, double scale) {
        assertThat(ConeStructure.integralScale(tke, 4.1e-3)).isCloseTo(scale, withinPercentage(1));
    }

    @Test
    void theOuterScaleGivesFrehlichsConstant() {
        assertThat(VonKarman.epsilon(1, VonKarman.INTEGRAL_PER_OUTER_SCALE)).isCloseTo(0.933, within(0.001));
    }
}
