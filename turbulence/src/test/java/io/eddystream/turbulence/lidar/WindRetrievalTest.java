package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.turbulence.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindRetrievalTest {

    private static final Schedule.Field SOUTH_WESTERLY = Schedule.uniform(3, 4, 0.5);

    private static List<ScanWind> fit(Rays rays) {
        return new WindRetrieval(WindRetrieval.Settings.DEFAULT).fit(Schedule.scans(rays), 0, 600);
    }

    private static WindFit only(Rays rays) {
        List<ScanWind> winds = fit(rays);
        assertThat(winds).hasSize(1);
        return winds.get(0).fits().get(0);
    }

    private static Rays vad() {
        return new Schedule().sweep(0, 30, 12, 60).rays(SOUTH_WESTERLY, 200);
    }

    private static void assertSouthWesterly(WindFit fit) {
        assertThat(fit.wind().east()).isCloseTo(3, within(1e-4));
        assertThat(fit.wind().north()).isCloseTo(4, within(1e-4));
        assertThat(fit.wind().direction()).isCloseTo(216.87, within(0.01));
    }

    @Test
    void aVadGivesAllThreeComponentsAtItsOwnTimesAndHeights() {
        ScanWind scan = fit(vad()).get(0);
        assertSouthWesterly(scan.fits().get(0));
        assertThat(scan.fits().get(0).up()).isCloseTo(0.5, within(1e-4));
        assertThat(new double[] {scan.start(), scan.end(), scan.heights()[0]})
                .containsExactly(new double[] {0, 12, 173.2}, within(0.01));
    }

    @Test
    void eachConeGivesAProfileInTheWindowWhereItStarts() {
        Rays rays = new Schedule().pause(420).sweep(0, 3, 360, 35.3).rays(SOUTH_WESTERLY, 200);
        assertThat(fit(rays))
                .extracting(ScanWind::start, ScanWind::end)
                .containsExactly(tuple(420.0, 540.0), tuple(540.0, 660.0));
    }

    @Test
    void beamSwingingGivesOneProfileEvenWithoutItsVerticalBeam() {
        Rays rays = new Schedule().swing(130).rays(SOUTH_WESTERLY, 200, 230);
        IntStream.range(0, 130).forEach(cycle -> rays.velocity()[0][5 * cycle + 4] = Float.NaN);
        assertSouthWesterly(only(rays));
        assertThat(fit(rays).get(0).end()).isEqualTo(600);
    }

    /** Five beams at 75° and a vertical one, of which only the vertical and two others have a signal. */
    private static WindFit withTwoOfFiveBeams(int second, double turbulence) {
        Schedule schedule = new Schedule();
        IntStream.range(0, 20)
                .forEach(cycle -> schedule.sweep(0, 72, 5, 75).ray(0, 90).pause(24));
        SplittableRandom random = new SplittableRandom(1);
        return only(schedule.rays(
                (time, azimuth, elevation, range) -> azimuth == 0 || azimuth == second
                        ? SOUTH_WESTERLY.at(time, azimuth, elevation, range) + turbulence * random.nextGaussian()
                        : Double.NaN,
                200));
    }

    @Test
    void twoRemainingBeamsGiveAWindOnlyIfTheyDetermineItWell() {
        assertSouthWesterly(withTwoOfFiveBeams(72, 0));
        assertThat(withTwoOfFiveBeams(72, 1.5).excluded()).isEqualTo(Reason.TOO_FEW_SAMPLES);
        assertThat(withTwoOfFiveBeams(144, 0).excluded()).isEqualTo(Reason.TOO_FEW_SAMPLES);
    }

    @Test
    void aWindWhoseErrorRivalsItsSpeedIsUncertain() {
        assertThat(only(vad()).isUncertain()).isFalse();
        Rays eddies = new Schedule()
                .sweep(0, 30, 12, 60)
                .rays(
                        (time, azimuth, elevation, range) -> Math.sin(Math.toRadians(3 * azimuth)) + 0.001 * azimuth,
                        200);
        assertThat(only(eddies).isUncertain()).isTrue();
    }

    @Test
    void aBriefSpellOfBeamSwingingIsNotPassedOffAsTheWindowsMean() {
        ScanWind scan = fit(new Schedule().pause(100).swing(4).rays(SOUTH_WESTERLY, 200))
                .get(0);
        assertThat(List.of(scan.start(), scan.end())).containsExactly(100.0, 120.0);
    }

    @Test
    void aLowSectorAcrossNorthHoldsWAtZero() {
        WindFit fit = only(new Schedule().sweep(330, 1, 60, 3).rays(Schedule.uniform(3, 4, 0), 500));
        assertSouthWesterly(fit);
        assertThat(fit.up()).isNaN();
    }

    @Test
    void narrowOrSteepSectorsAreRefused() {
        assertThat(only(new Schedule().sweep(0, 1, 15, 3).rays(SOUTH_WESTERLY, 500))
                        .excluded())
                .isEqualTo(Reason.TOO_FEW_SAMPLES);
        assertThat(only(new Schedule().sweep(0, 1, 60, 45).rays(SOUTH_WESTERLY, 500))
                        .wind()
                        .isKnown())
                .isFalse();
    }

    @Test
    void wildValuesAreSetAside() {
        Rays rays = vad();
        rays.velocity()[0][2] = -17;
        rays.velocity()[0][3] = 11;
        rays.velocity()[0][8] = 6;
        assertSouthWesterly(only(rays));
        assertThat(only(rays).samples()).isEqualTo(9);
    }

    @Test
    void noiseAcrossTheBandRarelyGivesAWind() {
        Random random = new Random(3);
        Rays rays = new Schedule()
                .sweep(0, 30, 600, 60)
                .rays((t, az, el, r) -> 39 * random.nextDouble() - 19.5, 100, 200, 300, 400);
        List<WindFit> fits =
                fit(rays).stream().flatMap(scan -> scan.fits().stream()).toList();
        assertThat(fits).hasSize(200);
        assertThat(fits.stream().filter(fit -> fit.excluded() == Reason.NOISE).count())
                .isGreaterThanOrEqualTo(194);
    }

    @Test
    void aWeakSignalIsNamedAsTheReason() {
        Rays rays = vad();
        Arrays.fill(rays.velocity()[0], 0, 6, Float.NaN);
        assertThat(only(rays).excluded()).isEqualTo(Reason.TOO_FEW_SAMPLES);
        Arrays.fill(rays.snr()[0], 0, 6, 0.001f);
        assertThat(only(rays).excluded()).isEqualTo(Reason.LOW_SNR);
    }

    @Test
    void theErrorOfTheSpeedIsThatOfWhiteResiduals() {
        Random random = new Random(4);
        WindFit fit = only(new Schedule()
                .sweep(0, 1, 360, 60)
                .rays((t, az, el, r) -> SOUTH_WESTERLY.at(t, az, el, r) + 0.3 * random.nextGaussian(), 200));
        assertThat(fit.speedError()).isCloseTo(0.3 * Math.sqrt(2.0 / 360) / 0.5, withinPercentage(15));
    }
}
