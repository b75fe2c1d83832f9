package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.atIndex;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScansTest {

    private static List<String> seen(Schedule schedule) {
        return schedule.scans().all().stream()
                .map(scan -> scan.type() + " " + scan.size())
                .toList();
    }

    @Test
    void aVerticalStareMayWobbleAndFlipItsAzimuth() {
        Schedule schedule = new Schedule();
        for (int i = 0; i < 40; i++) {
            schedule.ray(i % 2 * 180, i % 3 == 0 ? 89.99 : 90);
        }
        assertThat(seen(schedule)).containsExactly("VERTICAL_STARE 40");
    }

    @Test
    void aSlantStareMayJitterAcrossNorth() {
        Schedule schedule = new Schedule();
        for (int i = 0; i < 40; i++) {
            schedule.ray(i % 2 == 0 ? 359.97 : 0.03, 30);
        }
        assertThat(seen(schedule)).containsExactly("SLANT_STARE 40");
    }

    @Test
    void oneLidarMayAlternateEverything() {
        Schedule schedule = new Schedule()
                .stare(0, 90, 60)
                .sweep(0, 30, 12, 60)
                .ray(100, 47)
                .sweep(180, -3, 120, 35.3)
                .sweep(340, 1, 45, 3)
                .swing(6)
                .stare(45, 20, 30);
        assertThat(seen(schedule))
                .containsExactly(
                        "VERTICAL_STARE 60",
                        "VAD 12",
                        "TRANSITION 1",
                        "CONE 120",
                        "SECTOR 45",
                        "BEAM_SWINGING 30",
                        "SLANT_STARE 30");
    }

    @Test
    void conesMayTurnBackAndForth() {
        Schedule schedule = new Schedule().sweep(0, 3, 120, 35.3).sweep(357, -3, 120, 35.3);
        assertThat(seen(schedule)).containsExactly("CONE 120", "CONE 120");
        Sweeps cones = schedule.scans().sweeps(ScanType.CONE, 0, 240).get(0);
        assertThat(cones.starts()).containsExactly(0, 120, 240);
        assertThat(cones.step()).isEqualTo(3);
        assertThat(cones.elevation()).isEqualTo(35.3);
    }

    @Test
    void endlessTurningIsCutAtNorthWhereverTheDataBegin() {
        assertThat(seen(new Schedule().sweep(300, 3, 270, 35.3)))
                .containsExactly("CONE 20", "CONE 120", "CONE 120", "CONE 10");
        assertThat(seen(new Schedule().sweep(90, 45, 22, 70))).containsExactly("VAD 6", "VAD 8", "VAD 8");
    }

    @Test
    void aConeCutShortIsStillAConeButARecurringArcIsASector() {
        assertThat(seen(new Schedule().sweep(90, -3, 31, 35).sweep(0, 3, 120, 35)))
                .containsExactly("CONE 31", "CONE 120");
        Schedule mixed = new Schedule().sweep(0, 3, 120, 5).sweep(100, 3, 20, 5).sweep(157, -3, 20, 5);
        assertThat(seen(mixed)).containsExactly("CONE 120", "SECTOR 20", "SECTOR 20");
    }

    @Test
    void sectorsMayCrossNorthBothWaysAndMoveSlowly() {
        Schedule schedule = new Schedule().sweep(350, 0.1, 300, 2).sweep(19.8, -0.1, 299, 2);
        assertThat(seen(schedule)).containsExactly("SECTOR 300", "SECTOR 299");
    }

    @Test
    void sectorsAtTwoElevationsAreKeptApart() {
        Schedule schedule =
                new Schedule().sweep(200, 1, 60, 2).sweep(200, 1, 90, 4).sweep(200, 1, 60, 2);
        assertThat(schedule.scans().sweeps(ScanType.SECTOR, 0, 1000))
                .extracting(Sweeps::elevation)
                .containsExactly(2.0, 4.0);
    }

    @Test
    void anRhiPassesThroughTheZenith() {
        Schedule schedule = new Schedule();
        for (int angle = 0; angle <= 180; angle += 15) {
            schedule.ray(angle <= 90 ? 350 : 170, angle <= 90 ? angle : 180 - angle);
        }
        schedule.ray(120, 3);
        for (int angle = 0; angle < 40; angle += 2) {
            schedule.ray(80, angle);
        }
        assertThat(seen(schedule)).containsExactly("RHI 13", "TRANSITION 1", "RHI 20");
    }

    @Test
    void beamSwingingMayRepeatABeamAndGoInAnyOrder() {
        Schedule schedule = new Schedule();
        for (int i = 0; i < 10; i++) {
            schedule.ray(0, 75)
                    .ray(0, 75)
                    .ray(0, 89.99)
                    .ray(180, 75)
                    .ray(270, 75)
                    .ray(90, 75);
        }
        assertThat(seen(schedule)).containsExactly("BEAM_SWINGING 60");
        assertThat(schedule.scans().beamSets(0, 60).get(0).beams())
                .extracting(beam -> beam.rays().size())
                .containsExactly(20, 10, 10, 10, 10);
    }

    @Test
    void aProfilersTwoGroupsMakeOneSetAcrossAGap() {
        Rays all = new Schedule().swing(10).pause(113).swing(10).rays(Schedule.uniform(0, 0, 0), 113.26f, 226.5f);
        Rays slanted = all.select(IntStream.range(0, 100).filter(i -> i % 5 < 4).toArray());
        Rays up = all.select(IntStream.range(0, 100).filter(i -> i % 5 == 4).toArray());
        Rays vertical = new Rays(
                up.probe(),
                new float[] {100, 200},
                up.times(),
                up.azimuths(),
                up.elevations(),
                up.velocity(),
                up.snr(),
                0);

        List<BeamSet> sets = Schedule.scans(vertical, slanted).beamSets(0, 600);

        assertThat(sets).hasSize(1);
        assertThat(sets.get(0).heights()).containsExactly(new double[] {100, 200}, within(0.05));
        assertThat(sets.get(0).gates()).hasDimensions(5, 2).contains(new int[] {0, 1}, atIndex(4));
        assertThat(sets.get(0).beams())
                .allSatisfy(beam -> assertThat(beam.rays().interval()).isEqualTo(5));
    }

    @Test
    void shortWindScansBetweenStaresAreFoundAndTheStareIsJoined() {
        Schedule schedule = new Schedule()
                .stare(0, 90, 30)
                .sweep(0, 90, 4, 70)
                .stare(0, 90, 30)
                .sweep(0, 90, 2, 70)
                .stare(0, 90, 30);
        assertThat(seen(schedule))
                .containsExactly(
                        "VERTICAL_STARE 30", "VAD 4", "VERTICAL_STARE 30", "BEAM_SWINGING 3", "VERTICAL_STARE 30");
        assertThat(schedule.scans().beamSets(0, 100).get(0).raysIn(0, 100)).isEqualTo(90);
    }

    @Test
    void aWanderingScannerLosesNoRayAndMakesNoSweep() {
        Random random = new Random(1);
        Schedule schedule = new Schedule();
        for (int i = 0; i < 2000; i++) {
            schedule.ray(360 * random.nextDouble(), 80 * random.nextDouble());
        }
        List<RecognisedScan> scans = schedule.scans().all();
        assertThat(scans.stream().mapToInt(RecognisedScan::size).sum()).isEqualTo(2000);
        assertThat(scans).extracting(RecognisedScan::type).containsOnly(ScanType.TRANSITION);
    }

    @Test
    void noRaysMakeNoScans() {
        assertThat(new Schedule().scans().all()).isEmpty();
        assertThat(Scans.recognise(List.of(), ScanRules.DEFAULT).beamSets(0, 600))
                .isEmpty();
    }
}
