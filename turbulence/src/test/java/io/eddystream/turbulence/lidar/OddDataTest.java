package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.turbulence.Estimate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever the lidar did and whatever it returned, every method gives finite numbers or a reason. */
class OddDataTest {

    private static final List<SampleLength> RULES =
            List.of(SampleLength.fixed(20), KristensenLength.DEFAULT, LoessLength.DEFAULT, PowerLawLength.DEFAULT);

    private int values;
    private int exclusions;

    @Test
    void randomSchedulesAndSamplesGiveValuesOrReasons() {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            Rays rays = spoil(schedule(random).rays(field(random), 0, 15, 300, 40_000), random);
            runEveryMethod(Schedule.scans(rays), Simulated.wind(new double[] {0, 5, 5, Double.NaN}[seed % 4]));
        }
        assertThat(values).isGreaterThan(1000);
        assertThat(exclusions).isGreaterThan(1000);
    }

    private static Schedule schedule(Random random) {
        Schedule schedule = new Schedule();
        for (int piece = random.nextInt(6); piece >= 0; piece--) {
            int count = 1 + random.nextInt(random.nextBoolean() ? 8 : 500);
            double elevation = new double[] {-3, 0, 0.04, 5, 35.3, 88.9, 90}[random.nextInt(7)];
            double step = new double[] {0.03, -1, 3, -6, 20, 60, 120, 180}[random.nextInt(8)];
            switch (random.nextInt(5)) {
                case 0 -> schedule.stare(360 * random.nextDouble(), elevation, count);
                case 1 -> schedule.swing(1 + count / 4);
                case 2 -> schedule.pause(count - 1.99).stare(0, 90, 1);
                default -> schedule.sweep(360 * random.nextDouble(), step, count, elevation);
            }
        }
        return schedule;
    }

    private static Schedule.Field field(Random random) {
        double size = new double[] {0, 1e-20, 0.5, 0.5, 30, 1e30}[random.nextInt(6)];
        return (time, azimuth, elevation, range) -> 2 + size * (Math.sin(time / 7) + 0.1 * random.nextGaussian());
    }

    private static Rays spoil(Rays rays, Random random) {
        float[] odd = {Float.NaN, 0, -1, Float.POSITIVE_INFINITY, Float.MIN_VALUE};
        for (int gate = 0; gate < rays.gates(); gate++) {
            double share = new double[] {0, 0, 0.02, 0.3, 1}[random.nextInt(5)];
            for (int ray = 0; ray < rays.size(); ray++) {
                if (random.nextDouble() < share) {
                    (random.nextBoolean() ? rays.velocity() : rays.snr())[gate][ray] = odd[random.nextInt(odd.length)];
                }
            }
        }
        return rays;
    }

    private void runEveryMethod(Scans scans, WindField wind) {
        for (ScanWind scan : new WindRetrieval(WindRetrieval.Settings.DEFAULT).fit(scans, 0, 600)) {
            assertThat(scan.end()).isGreaterThan(scan.start());
            scan.fits().forEach(fit -> check(fit.wind().speed(), fit.excluded() == null));
        }
        for (SampleLength rule : RULES) {
            new LidarVariance(LidarVariance.Settings.DEFAULT, rule)
                    .estimate(scans, wind, 0, 600)
                    .forEach(step -> step.levels().forEach(level -> check(level.estimate())));
        }
        new Autocovariance(Autocovariance.Settings.DEFAULT)
                .estimate(scans, wind, false, 0, 300)
                .ifPresent(profile -> profile.levels()
                        .forEach(level -> check(
                                level.variance() + level.integralTime(),
                                level.excluded().isEmpty())));
        for (Sweeps cones : scans.sweeps(ScanType.CONE, 0, 600)) {
            new ConeStructure(ConeStructure.Settings.DEFAULT)
                    .estimate(cones, false)
                    .forEach(this::check);
        }
        for (Sweeps sectors : scans.sweeps(ScanType.SECTOR, 0, 600)) {
            new SectorStructure(SectorStructure.Settings.DEFAULT)
                    .estimate(sectors)
                    .forEach(this::check);
        }
    }

    private void check(SweepLevel level) {
        check(level.estimate());
        check(level.noiseVariance(), level.estimate().hasValue());
    }

    private void check(Estimate estimate) {
        check(estimate.low() + estimate.epsilon() + estimate.high(), estimate.hasValue());
    }

    private void check(double number, boolean hasValue) {
        assertThat(hasValue ? Double.isFinite(number) : Double.isNaN(number))
                .as("%s beside hasValue=%s", number, hasValue)
                .isTrue();
        values += hasValue ? 1 : 0;
        exclusions += hasValue ? 0 : 1;
    }
}
