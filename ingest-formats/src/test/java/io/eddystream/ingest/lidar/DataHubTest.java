package io.eddystream.ingest.lidar;

import static io.eddystream.ingest.netcdf.Fixtures.netcdf;
import static io.eddystream.schemas.Packed.floats;
import static java.lang.Float.NaN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.schemas.RayGroup;
import org.junit.jupiter.api.Test;

class DataHubTest {
    private static final String HALO = "model: halo-streamline";

    @Test
    void aHalosScanTypePicksItsDistances() {
        Read read = Read.of(netcdf("hub-halo"), HALO);
        assertThat(read.times()).hasSize(4).startsWith("2024-06-10T12:00:00Z");
        assertThat(floats(read.first().getRanges())).containsExactly(9, 10.5f);
        assertThat(floats(read.first().getVelocity())).isEqualTo(new float[] {1, 2, 3, NaN, 5, 6, 7, 8});
        assertThat(floats(read.first().getSnr())).containsOnly(0.5f);
        assertThat(read.first().getDwell()).isEqualTo(0.5);
        assertThat(read.first().getPointsPerGate()).isEqualTo(12);
        assertThat(read.problem()).contains("1.5 m apart", "moving platform, as they vary by 2.0°");

        assertThat(floats(Read.of(netcdf("hub-halo"), HALO + ", gate-spacing: 3")
                        .first()
                        .getRanges()))
                .containsExactly(9, 12);
        String plain = new String(netcdf("hub-halo"), ISO_8859_1).replace("- overlapping", "             ");
        assertThat(floats(Read.of(plain, HALO).first().getRanges())).containsExactly(9, 27);
    }

    @Test
    void aGalionsGatesAreNumbersWhateverTheirUnit() {
        Read read = Read.of(netcdf("hub-galion"), "model: galion");
        assertThat(floats(read.first().getRanges())).containsExactly(75, 105);
        assertThat(floats(read.first().getVelocity())).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(read.first().getDwell()).isEqualTo(2);
        assertThat(read.report().lostInput()).isFalse();
    }

    @Test
    void aProfilersVelocitiesArePositiveTowardItUnlessTheUserSaysOtherwise() {
        Read read = Read.of(netcdf("hub-profiler"), "model: windcube-v2");
        RayGroup slanted = read.groups().get(0);
        RayGroup vertical = read.groups().get(1);
        assertThat(floats(slanted.getAzimuths())).containsExactly(270, 0);
        assertThat(floats(slanted.getRanges())).containsExactly(new float[] {45.303f, 67.954f}, within(1e-3f));
        assertThat(floats(slanted.getVelocity())).containsExactly(-2, -3, 1, 1.5f);
        assertThat(floats(vertical.getElevations())).containsExactly(90);
        assertThat(floats(vertical.getVelocity())).containsExactly(-0.5f, -0.75f);
        assertThat(vertical.getSnrThreshold()).isEqualTo(-23);
        assertThat(read.problem()).contains("'velocity-sign'");

        Read away = Read.of(netcdf("hub-profiler"), "model: windcube-v2, velocity-sign: away");
        assertThat(floats(away.first().getVelocity())).containsExactly(2, 3, -1, -1.5f);
        assertThat(away.problem()).isEmpty();
    }

    @Test
    void aVariableThatIsShorterThanItsDimensionIsNamed() {
        assertThat(Read.of(netcdf("unfinished"), "model: galion").problem())
                .startsWith("'azimuth' is shorter than its dimension: it has 0 of 3 rows");
    }
}
