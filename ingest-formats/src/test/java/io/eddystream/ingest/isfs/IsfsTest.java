package io.eddystream.ingest.isfs;

import static java.lang.Float.NaN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.eddystream.ingest.netcdf.Fixtures;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.SonicBlock;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class IsfsTest {
    private static Outcome read(String keys) {
        return Outcome.of(keys, "a.nc", Fixtures.netcdf("isfs"));
    }

    /** The file with a text replaced by one of the same length. */
    private static byte[] edited(String text, String other) {
        return new String(Fixtures.netcdf("isfs"), ISO_8859_1)
                .replace(text, other)
                .getBytes(ISO_8859_1);
    }

    @Test
    void oneColumnPicksTheRestAndSamplesLieAcrossTheirSecond() {
        Outcome outcome = read("model: csat3, columns: {u: u_0_5m_a}");
        assertThat(outcome.problem()).isEmpty();
        assertThat(outcome.times())
                .hasSize(8)
                .startsWith(Instant.parse("2024-06-10T12:00:00.125Z"), Instant.parse("2024-06-10T12:00:00.375Z"));
        assertThat(outcome.sonic(SonicBlock::getU)).isEqualTo(new float[] {1, 2, 3, NaN, 5, 6, 7, 8});
        assertThat(outcome.sonic(SonicBlock::getW)).containsOnly(0.25f);
        assertThat(outcome.sonic(SonicBlock::getTemperature)).containsOnly(293.15f);
        assertThat(outcome.sonic(SonicBlock::getDiagnostic))
                .as("a fault also for a CSAT3")
                .startsWith(0, -1, 0);
        assertThat(outcome.sonic().get(0).getHeight()).isEqualTo(0.5);
    }

    @Test
    void eachSonicHasItsOwnRateAndHeight() {
        Outcome outcome = read("model: csat3, columns: {w: w_4m_a}");
        assertThat(outcome.sonic(SonicBlock::getU)).containsExactly(11, 12, 13, 14);
        assertThat(outcome.sonic().get(0).getRate()).isEqualTo(2);
        assertThat(outcome.sonic().get(0).getHeight()).isEqualTo(4.2);
    }

    @Test
    void aChangeOfColumnsChangesTheWholeSonic() {
        Outcome outcome = Outcome.of(
                "model: csat3, columns: {u: u_0_5m_a}, changes: [{from: '2024-06-10T12:00:00Z', columns: {u: u_4m_a}}]",
                "a.nc",
                edited("12:00:00", "11:59:59"));
        assertThat(outcome.sonic(SonicBlock::getW)).containsExactly(0.25f, 0.25f, 0.25f, 0.25f, 0.75f, 0.75f);
    }

    @Test
    void geographicAxesOutrankTheModelsAndTheAzimuth() {
        String keys = "model: metek-usa1, azimuth: 30, columns: {u: u_0_5m_a}";
        Outcome geographic = read(keys);
        assertThat(geographic.sonic().get(0).getBearing()).isEqualTo(270);
        assertThat(geographic.sonic(SonicBlock::getV)).containsOnly(0.5f);
        assertThat(geographic.problem()).contains("'azimuth' is not used");

        byte[] own = edited("geographic", "instrument");
        Outcome instrument = Outcome.of("model: csat3, azimuth: 30, columns: {u: u_0_5m_a}", "a.nc", own);
        assertThat(instrument.sonic().get(0).getBearing()).isEqualTo(30);
    }

    @Test
    void severalSonicsNeedAChoice() {
        assertThat(read("model: csat3").problem()).contains("2 sonics", "'u_0_5m_a', 'u_4m_a'");
    }

    @Test
    void aSurveyCountsEachSonicsOwnSamples() {
        assertThat(read(null).report.description().columns())
                .filteredOn(column -> column.role().equals("u"))
                .extracting(Description.Column::name, Description.Column::count)
                .containsExactly(tuple("u_0_5m_a", 7L), tuple("u_4m_a", 4L));
    }
}
