package io.eddystream.ingest.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.MetBlock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArmMetTest {
    private record Series(String name, String units, float... values) {}

    private static final List<Series> MET = List.of(
            new Series("time", "seconds since 2024-06-20 22:00:02 0:00", 58, 118, 178),
            new Series("atmos_pressure", "kPa", 97.5f, -9999, 60),
            new Series("qc_atmos_pressure", "1", 8, 1, 2),
            new Series("temp_mean", "degC", 20, 20, 20),
            new Series("tbrg_precip_total", "mm", 0, 0.254f, 0),
            new Series("pwd_precip_rate_mean_1min", "mm/hr", 0, 1, 6),
            new Series("pwd_cumul_rain", "mm", 50, 50, 50),
            new Series("wdir_vec_mean", "degree", 350, 10, -9999));

    /** A classic netCDF file with one dimension and a float variable for each series. */
    private static byte[] netcdf(List<Series> all) {
        int dataStart = 2048;
        ByteBuffer file = ByteBuffer.allocate(4096).putInt(0x43444601).putInt(0);
        text(file.putInt(0x0A).putInt(1), "time")
                .putInt(3)
                .putLong(0)
                .putInt(0x0B)
                .putInt(all.size());
        int at = dataStart;
        for (Series series : all) {
            text(file, series.name()).putInt(1).putInt(0).putInt(0x0C).putInt(1);
            text(text(file, "units").putInt(2), series.units())
                    .putInt(5)
                    .putInt(12)
                    .putInt(at);
            for (float value : series.values()) {
                file.putFloat(at, value);
                at += Float.BYTES;
            }
        }
        return Arrays.copyOf(file.array(), at);
    }

    private static ByteBuffer text(ByteBuffer file, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
        return file.putInt(bytes.length).put(Arrays.copyOf(bytes, (bytes.length + 3) / 4 * 4));
    }

    @Test
    void readsBothGaugesAndLeavesOutWhatArmFlags(@TempDir Path folder) throws IOException {
        Outcome read = Outcome.of("model: met-station", Files.write(folder.resolve("a.cdf"), netcdf(MET)));

        assertThat(read.problem()).isEmpty();
        assertThat(read.report.format()).isEqualTo("arm-met");
        assertThat(read.times().get(0)).isEqualTo("2024-06-20T22:01:00Z");
        assertThat(read.met(MetBlock::getRain)).containsExactly(new float[] {0, 0.254f, 0.1f}, within(1e-6f));
        assertThat(read.met(MetBlock::getPressure)).containsExactly(97_500);
        assertThat(read.met(MetBlock::getTemperature)).containsOnly(293.15f);
        assertThat(read.met(MetBlock::getWindDirection)).containsExactly(350, 10);
        assertThat(read.met(MetBlock::getIntervals)).containsOnly(60);
    }

    @ParameterizedTest
    @CsvSource({"2024-06-20 12, 12:01", "2024-06-20 1230, 12:31", "2024-06-20 -6, 06:01", "2024-06-20 12:00 2, 10:01"})
    void tellsTheHourOfAnOriginFromItsZone(String origin, String first, @TempDir Path folder) throws IOException {
        byte[] file = netcdf(List.of(new Series("time", "minutes since " + origin, 1, 2, 3), MET.get(1)));

        assertThat(Outcome.of("model: met-station", Files.write(folder.resolve("a.cdf"), file))
                        .times())
                .startsWith(Instant.parse("2024-06-20T" + first + ":00Z"));
    }

    @Test
    void isNoSonicsFile() {
        assertThat(Outcome.of("model: csat3", "a.cdf", netcdf(MET)).problem())
                .contains("the file of a weather station");
    }
}
