package io.eddystream.turbulence.api;

import static io.eddystream.turbulence.api.Recordings.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.moments.CentralMoments;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.probefit.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LidarVariancesTest {
    private static final LidarAnalysis ANALYSIS = LidarAnalysis.of(0);
    private static final Lidar HALO = Lidar.halo().withGates(120, 30, 3).withSnr(-13);

    /** The probe averages away over half of the variance of w, and a window holds nearly all the rest. */
    private static final Air AIR =
            Air.of(2e-3, 15, 8).from(250).withShear(3).withWindGradient(0, 100).unfrozen();

    private static final Scan FIVE_BEAMS = Scan.profiler(62, 0.8, 0.8);

    @Test
    void aStareRegainsWhatItsProbeLostAndGivesOnlyW() {
        List<VariancesResult> results =
                ANALYSIS.variances(stare(HALO.withNoise(0.2), AIR).withWind(8, 250));
        assertThat(sigma(results, Stresses::ww)).isCloseTo(AIR.sigmaW(), withinPercentage(10));
        assertThat(Math.sqrt(median(results, found -> found.radial().resolved())))
                .isLessThan(0.7 * AIR.sigmaW());
        assertThat(median(results, found -> found.radial().noise())).isCloseTo(0.04, withinPercentage(15));
        assertThat(median(results, Variances::kurtosis)).isCloseTo(3, within(0.4));
        assertThat(results).hasSize(9).allSatisfy(result -> {
            assertThat(result.snr()).isCloseTo(-13, within(0.2));
            assertThat(List.of(
                            result.stresses().uu(),
                            result.stresses().uw(),
                            result.stresses().tke()))
                    .allMatch(value -> value.isNaN());
        });
    }

    @ParameterizedTest
    @CsvSource({"270, false", "135, true"})
    void fiveBeamsGiveTheStressesAndWarnOfAWindBetweenThem(double direction, boolean warned) {
        List<VariancesResult> results = ANALYSIS.variances(recording(HALO, AIR.from(direction), FIVE_BEAMS, 3600));
        assertThat(sigma(results, Stresses::uu)).isCloseTo(AIR.sigmaU(), withinPercentage(10));
        assertThat(sigma(results, Stresses::vv)).isCloseTo(AIR.sigmaV(), withinPercentage(10));
        assertThat(sigma(results, Stresses::ww)).isCloseTo(AIR.sigmaW(), withinPercentage(10));
        assertThat(sigma(results, stresses -> -stresses.uw())).isCloseTo(AIR.frictionVelocity(), withinPercentage(10));
        assertThat(median(results, Variances::intensity)).isCloseTo(AIR.sigmaU() / 8, withinPercentage(10));
        assertThat(results).allMatch(result -> result.variances().warnings().contains(Warning.SCAN_GEOMETRY) == warned);
    }

    @Test
    void aConeGivesTkeAndTheFluxButASectorOnlyTheRadialVariance() {
        List<VariancesResult> cones = ANALYSIS.variances(recording(HALO, AIR, Scan.cone(35.3, 3, 0.5), 1800));
        double tke = (Math.pow(AIR.sigmaU(), 2) + Math.pow(AIR.sigmaV(), 2) + Math.pow(AIR.sigmaW(), 2)) / 2;
        assertThat(sigma(cones, Stresses::tke)).isCloseTo(Math.sqrt(tke), withinPercentage(8));
        assertThat(sigma(cones, stresses -> -stresses.uw())).isCloseTo(AIR.frictionVelocity(), withinPercentage(10));
        assertThat(sigma(cones, Stresses::ww)).isNaN();
        List<VariancesResult> sectors =
                ANALYSIS.variances(recording(HALO.withGates(600, 30, 3), AIR, Scan.sector(5, 220, 2, 30, 1), 1800));
        assertThat(sectors).extracting(VariancesResult::stresses).containsOnly(Stresses.UNKNOWN);
        assertThat(Math.sqrt(median(sectors, found -> found.radial().total())))
                .isCloseTo(AIR.sigmaU(), withinPercentage(12));
    }

    @Test
    void epsilonIsTheSameWithAndWithoutTheVariances() {
        LidarSource source = source(Recordings.stare());
        LidarPeriod period = new LidarPeriod(ANALYSIS, source, Recordings.minutes(10, 20));
        ProbeFitResults both = period.probeFit(Limits.DEFAULT, true, false, true);
        assertThat(both.variances()).hasSize(3);
        assertThat(both.epsilon()).isEqualTo(period.probeFit(Limits.DEFAULT, true, false));
    }

    @Test
    void withoutAWindAClearSignalIsGivenAsTheProbeSeesItAndAWeakOneIsNot() {
        List<VariancesResult> fitted = ANALYSIS.variances(stare(HALO, AIR).withWind(8, 250));
        List<VariancesResult> unfitted = ANALYSIS.variances(stare(HALO, AIR));
        assertThat(sigma(unfitted, Stresses::ww)
                        / Math.sqrt(median(fitted, found -> found.radial().resolved())))
                .isBetween(0.9, 1.0);
        assertThat(unfitted).allSatisfy(result -> {
            assertThat(result.variances().warnings()).containsExactly(Warning.PROBE_AVERAGING);
            assertThat(result.variances().radial().probeLoss()).isNaN();
        });
        assertExcluded(ANALYSIS.variances(stare(HALO.withNoise(0.5), AIR)), Reason.NO_WIND);
    }

    @Test
    void excludedWindowsKeepTheirSignalStrength() {
        assertExcluded(ANALYSIS.variances(stare(HALO, Air.of(0, 50, 8)).withWind(8, 250)), Reason.NOISE);
        assertExcluded(
                ANALYSIS.variances(Recordings.stare().excluding(Recordings.minutes(0, 30), Reason.OPERATOR)),
                Reason.OPERATOR);
        assertExcluded(
                ANALYSIS.variances(recording(HALO, AIR, Scan.stare(1), 120).withWind(8, 250)), Reason.TOO_FEW_SAMPLES);
        assertExcluded(
                ANALYSIS.variances(recording(HALO, AIR, Scan.cone(35.3, 3, 0.5).every(900), 1800)),
                Reason.TOO_FEW_SAMPLES);
        assertThat(ANALYSIS.variances(stare(HALO.withSnr(-29), AIR).withWind(8, 250)))
                .allSatisfy(result -> {
                    assertThat(result.variances().excluded()).containsExactly(Reason.LOW_SNR);
                    assertThat(result.snr()).isCloseTo(-29, within(1.0));
                });
    }

    @Test
    void theFluxOfANearlyLevelConeIsUncertain() {
        List<VariancesResult> results =
                ANALYSIS.variances(recording(HALO.withGates(900, 30, 3), AIR, Scan.cone(3, 3, 1.5), 1800));
        assertThat(results).isNotEmpty().allSatisfy(result -> {
            assertThat(result.stresses().uw()).isFinite();
            assertThat(result.variances().warnings()).contains(Warning.UNCERTAIN);
        });
    }

    @Test
    void anIntensityFromAMastsWindIsWarnedOfHoweverSmallTheLoss() {
        Air large = Air.of(3e-3, 400, 8).from(250).withShear(2).unfrozen();
        List<WindResult.Level> mast = List.of(WindResult.Level.of(10, 6, 250));
        List<VariancesResult> results = ANALYSIS.variances(recording(HALO, large, FIVE_BEAMS, 1800)
                .withWind(List.of(new WindResult(Recordings.minutes(0, 30), mast))));
        assertThat(results)
                .anyMatch(result -> result.variances().radial().probeLoss()
                        < 0.2 * result.variances().radial().total());
        assertThat(results).allMatch(result -> result.variances().warnings().contains(Warning.EXTRAPOLATED_WIND));
    }

    @Test
    void aConeWhoseAzimuthsLackTheirMeansGivesNoVariance() {
        Rays rays = Recordings.rays(HALO, AIR, Scan.cone(35.3, 3, 0.5), 300, 1);
        for (float[] gate : rays.velocity()) {
            for (int ray = 0; ray < gate.length; ray += 7) {
                gate[ray] = Float.NaN;
            }
        }
        LidarSource source = source(LidarRecording.of(Recordings.START, rays).withWind(8, 250));
        ProbeFitResults fit = new LidarPeriod(ANALYSIS, source, Recordings.minutes(0, 10))
                .probeFit(Limits.DEFAULT, false, true, true);
        assertThat(fit.epsilon()).allMatch(result -> result.estimate().hasValue());
        assertExcluded(fit.variances(), Reason.TOO_FEW_SAMPLES);
    }

    private static LidarSource source(LidarRecording recording) {
        return recording.source(recording.screen(LidarScreening.DEFAULT), recording.givenWinds());
    }

    @Test
    void aShortRecordIsWarnedOf() {
        assertThat(ANALYSIS.variances(recording(HALO, AIR, Scan.stare(1), 240).withWind(8, 250)))
                .hasSize(3)
                .allMatch(result -> result.variances().warnings().contains(Warning.PARTIAL_WINDOW));
    }

    /** Horizontal variances are what the slanted beams have beyond the vertical one, so a loud one leaves them nothing. */
    @Test
    void negativeVariancesAreLeftOut() {
        Rays rays = Recordings.rays(HALO, AIR, FIVE_BEAMS, 600, 1);
        for (float[] gate : rays.velocity()) {
            for (int ray = 4; ray < gate.length; ray += 5) {
                gate[ray] += (float) Math.sin(ray / 40.0);
            }
        }
        assertThat(ANALYSIS.variances(LidarRecording.of(START, rays)))
                .hasSize(3)
                .allSatisfy(result -> {
                    assertThat(result.stresses().ww()).isGreaterThan(0.5);
                    assertThat(List.of(
                                    result.stresses().uu(),
                                    result.stresses().vv(),
                                    result.stresses().tke(),
                                    result.variances().intensity()))
                            .allMatch(value -> value.isNaN());
                    assertThat(result.variances().warnings()).contains(Warning.UNCERTAIN);
                });
    }

    @Test
    void sharpUpdraughtsKeepTheirSkewnessWhileWildValuesGo() {
        Rays rays = Recordings.rays(HALO.withNoise(0.03), AIR, Scan.stare(1), 1800, 1);
        List<CentralMoments> truth = new ArrayList<>();
        for (float[] gate : rays.velocity()) {
            for (int ray = 0; ray < gate.length; ray++) {
                gate[ray] = (float) Math.expm1(1.6 * gate[ray]) / 2;
            }
            for (int from = 0; from < gate.length; from += 600) {
                truth.add(CentralMoments.of(Series.slice(gate, from, from + 600)));
                gate[from + 77] = -9;
                gate[from + 333] = 12;
            }
        }
        List<VariancesResult> results =
                ANALYSIS.variances(LidarRecording.of(START, rays).withWind(8, 250));
        double skewness =
                truth.stream().mapToDouble(moments -> moments.skewness(0)).sum();
        double kurtosis =
                truth.stream().mapToDouble(moments -> moments.kurtosis(0)).sum();
        assertThat(skewness / truth.size()).isGreaterThan(1);
        assertThat(results.stream()
                        .mapToDouble(result -> result.variances().skewness())
                        .sum())
                .isCloseTo(skewness, withinPercentage(7));
        assertThat(results.stream()
                        .mapToDouble(result -> result.variances().kurtosis())
                        .sum())
                .isCloseTo(kurtosis, withinPercentage(7));
    }

    @Test
    void onlyProbeFitGivesVariances() {
        assertThatThrownBy(() -> ANALYSIS.variances(Recordings.stare(), LidarMethod.variance()))
                .hasMessageContaining("need LidarMethod.probeFit");
    }

    private static void assertExcluded(List<VariancesResult> results, Reason reason) {
        assertThat(results).isNotEmpty().allSatisfy(result -> {
            assertThat(result.variances().excluded()).containsExactly(reason);
            assertThat(result.stresses()).isEqualTo(Stresses.UNKNOWN);
            assertThat(result.snr()).isCloseTo(-13, within(0.3));
        });
    }

    private static LidarRecording stare(Lidar lidar, Air air) {
        return recording(lidar, air, Scan.stare(1), 1800);
    }

    private static LidarRecording recording(Lidar lidar, Air air, Scan scan, double seconds) {
        return LidarRecording.of(START, Recordings.rays(lidar, air, scan, seconds, 1));
    }

    private static double sigma(List<VariancesResult> results, ToDoubleFunction<Stresses> variance) {
        return Math.sqrt(median(results, found -> variance.applyAsDouble(found.stresses())));
    }

    private static double median(List<VariancesResult> results, ToDoubleFunction<Variances> value) {
        return Ranks.median(results.stream()
                .map(VariancesResult::variances)
                .mapToDouble(value)
                .toArray());
    }
}
