package io.eddystream.ingest.lidar;

import static io.eddystream.ingest.netcdf.Fixtures.netcdf;
import static io.eddystream.schemas.Packed.floats;
import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.RayGroup;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LidarNetcdfTest {
    private static final String HALO = "model: halo-streamline";
    private static final String SCANNER = "model: windcube-200s";

    @Test
    void aWindcubesRaysMoveToTheirMiddlesUnderEveryOriginOfTime() {
        Read read = Read.of(netcdf("windcube"), SCANNER);
        assertThat(read.problem()).isEmpty();
        assertThat(read.times().stream().map(time -> time.substring(11)))
                .containsExactly(
                        "12:00:04Z",
                        "12:00:07Z",
                        "12:01:00.500Z",
                        "12:01:01.500Z",
                        "12:01:02.500Z",
                        "12:02:00.500Z",
                        "12:02:01.500Z");
        assertThat(floats(read.groups().get(2).getAzimuths()))
                .as("across north")
                .containsExactly(355, 359, 3);
        assertThat(floats(read.groups().get(3).getAzimuths()))
                .as("at the zenith")
                .containsExactly(350, 170);
    }

    @Test
    void aWindcubesBeamsKeepTheirOwnRangesAndStatus() {
        List<RayGroup> groups = Read.of(netcdf("windcube"), SCANNER).groups();
        assertThat(floats(groups.get(0).getRanges())).containsExactly(104, 155);
        assertThat(floats(groups.get(0).getSnr())).containsExactly(0.1f, 0.01f);
        assertThat(floats(groups.get(1).getRanges())).containsExactly(100, 150);
        assertThat(floats(groups.get(1).getVelocity())).isEqualTo(new float[] {3, NaN});
        assertThat(groups.get(1).getDwell()).isEqualTo(2);
        assertThat(groups.get(1).getPulses()).isEqualTo(40_000);
        assertThat(groups.get(1).getSnrThreshold())
                .as("the status replaces the threshold")
                .isEqualTo(-60);
    }

    @Test
    void cfRadialFromAnyConverterIsReadByItsConventions() {
        Read read = Read.of(netcdf("cfradial"), SCANNER);
        RayGroup group = read.first();
        assertThat(read.times()).startsWith("2024-06-10T12:00:00.500Z");
        assertThat(floats(group.getRanges())).containsExactly(125, 250, 375);
        assertThat(floats(group.getAzimuths())).containsExactly(10, 11, 12);
        assertThat(floats(group.getVelocity()))
                .isEqualTo(new float[] {0.25f, 0.5f, 0.75f, 1, NaN, 1.5f, NaN, NaN, NaN});
        assertThat(List.of(group.getDwell(), group.getPulseWidth(), group.getNyquist()))
                .containsExactly(0.5, 400e-9, 44.0);
        assertThat(read.problem()).contains("125.0 m between gates");
    }

    @Test
    void armCountsFromItsBaseTimeOnceAndHasItsOverlapMended() {
        Read read = Read.of(netcdf("arm"), HALO);
        assertThat(read.times()).hasSize(3).startsWith("2024-06-10T12:00:01.250Z");
        assertThat(floats(read.first().getRanges())).containsExactly(15, 18, 21);
        assertThat(floats(read.first().getVelocity())).startsWith(0.5f, 1, NaN);
        assertThat(floats(read.first().getSnr())).startsWith(0.5f, 0.25f, 0);
        assertThat(read.first().getDwell()).isEqualTo(1);
    }

    @Test
    void aCutArmFileKeepsItsWholeRays() {
        byte[] whole = netcdf("arm");
        Read read = Read.of(Arrays.copyOf(whole, whole.length - 2), HALO);
        assertThat(read.times()).hasSize(2);
        assertThat(read.problem()).contains("cut short");
    }

    @Test
    void fmiGivesUnscreenedRaysAndLosesThoseWithoutATime() {
        Read read = Read.of(netcdf("fmi"), HALO);
        RayGroup group = read.first();
        assertThat(read.times()).containsExactly("2024-06-10T12:30:00Z", "2024-06-10T12:45:00Z");
        assertThat(read.problem()).startsWith("ray 2: 2 rays have no time");
        assertThat(floats(group.getRanges())).containsExactly(15, 45);
        assertThat(floats(group.getVelocity())).containsExactly(1, 2);
        assertThat(List.of(group.getDwell(), group.getPulseWidth(), group.getNyquist(), group.getGateLength()))
                .containsExactly(1.0, 200e-9, 38.8, 30.0);
    }

    @Test
    void otherNetcdfIsNamedForWhatItIs() {
        assertThat(Read.of(netcdf("cloudnet"), HALO).problem()).contains("Cloudnet", "supply the raw");
        assertThat(Read.of(netcdf("types-nc3"), HALO).problem()).contains("no radial velocities", "time, packed");
    }
}
