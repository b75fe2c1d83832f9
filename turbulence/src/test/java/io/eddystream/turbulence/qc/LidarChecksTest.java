package io.eddystream.turbulence.qc;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LidarChecksTest {

    private static final int GATES = 12;
    private static final int MINUTES = 10;
    private static final Map<String, Scan> SCANS = Map.of(
            "stare", Scan.stare(1),
            "profiler", Scan.profiler(62, 0.8, 0.8),
            "cone", Scan.cone(35.3, 6, 1),
            "sector", Scan.sector(5, 340, 1, 40, 1).backAndForth(),
            "stepped", Scan.vad(8, 60, 1, 5));

    private record Outcome(double falseAlarms, double found, double kept) {}

    @ParameterizedTest
    @CsvSource({"stare, 0.99", "profiler, 0.9", "cone, 0.9", "sector, 0.99", "stepped, 0.97"})
    void wildValuesAreFoundAndTurbulenceIsLeftAlone(String scan, double share) {
        LidarRecord record = measure(scan);
        assertThat(screen(record, 0).falseAlarms()).isLessThan(5e-4);
        Outcome outcome = screen(record, 0.05);
        assertThat(outcome.falseAlarms()).isLessThan(2e-3);
        assertThat(outcome.found()).isGreaterThan(share);
    }

    @Test
    void aCrowdOfWildValuesCannotHideItself() {
        LidarRecord record = measure("stare");
        assertThat(screen(record, 0.3).found()).isGreaterThan(0.9);
        assertThat(screen(record, 1).kept()).isLessThan(0.6);
    }

    @Test
    void theThresholdItselfPassesAndNegativeOrMissingSignalDoesNot() {
        float[] snr = {0.01f, 0.0099f, -0.002f, Float.NaN};
        byte[] faults = LidarChecks.DEFAULT.apply(new float[1], new float[] {90}, new float[4], snr);
        assertThat(faults).containsExactly(0, Fault.LOW_SNR.code(), Fault.LOW_SNR.code(), Fault.MISSING.code());
    }

    @Test
    void aHardTargetSpoilsEveryOverlappingGateThatHoldsIt() {
        float[] ranges = {80, 90, 100, 110, 120, 130, 140};
        assertThat(LidarChecks.usableGates(ranges, 30, 90, List.of(118.0))).containsExactly(1, 2, 6);
    }

    private static LidarRecord measure(String scan) {
        return Lidar.halo()
                .withGates(105, 30, GATES)
                .withNoise(0.15)
                .withWildFraction(0)
                .measure(Air.of(5e-3, 100, 10), SCANS.get(scan), 60 * MINUTES, 1);
    }

    /** Spoils a share of the samples and screens them by the minute. Only those over 5 m/s off must be found. */
    private static Outcome screen(LidarRecord record, double wildShare) {
        Random random = new Random(2);
        int[] seen = new int[3];
        int[] dropped = new int[3];
        for (int minute = 0; minute < MINUTES; minute++) {
            int start = 60 * minute;
            int[] rays = IntStream.range(0, record.rays())
                    .filter(ray -> record.time()[ray] >= start && record.time()[ray] < start + 60)
                    .toArray();
            float[] velocity = new float[rays.length * GATES];
            int[] kind = new int[velocity.length];
            for (int i = 0; i < velocity.length; i++) {
                double truth = record.velocity()[i % GATES][rays[i / GATES]];
                boolean wild = random.nextDouble() < wildShare;
                velocity[i] = (float) (wild ? random.nextDouble(-19.4, 19.4) : truth);
                kind[i] = !wild ? 0 : Math.abs(velocity[i] - truth) > 5 ? 1 : 2;
            }
            float[] snr = new float[velocity.length];
            Arrays.fill(snr, 0.1f);
            byte[] faults = LidarChecks.DEFAULT.apply(
                    pick(record.azimuth(), rays), pick(record.elevation(), rays), velocity, snr);
            for (int i = 0; i < faults.length; i++) {
                seen[kind[i]]++;
                dropped[kind[i]] += faults[i] == Fault.SPIKE.code() ? 1 : 0;
            }
        }
        return new Outcome(
                dropped[0] / (double) seen[0],
                dropped[1] / (double) seen[1],
                1 - Arrays.stream(dropped).sum() / (double) Arrays.stream(seen).sum());
    }

    private static float[] pick(double[] values, int[] rays) {
        float[] picked = new float[rays.length];
        for (int i = 0; i < rays.length; i++) {
            picked[i] = (float) values[rays[i]];
        }
        return picked;
    }
}
