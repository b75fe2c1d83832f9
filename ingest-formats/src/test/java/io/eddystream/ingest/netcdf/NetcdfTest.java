package io.eddystream.ingest.netcdf;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.ingest.source.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetcdfTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"nc3", "nc6", "nc5", "nc4"})
    void everyKindOfFileGivesTheSameValues(String kind) throws IOException {
        try (Netcdf file = open(Fixtures.netcdf("types-" + kind))) {
            Group root = file.root();
            Variable packed = root.variable("packed").orElseThrow();
            assertThat(packed.shape()).containsExactly(3, 3);
            assertThat(packed.read(1, 2)).isEqualTo(new double[] {11.5, NaN, 12.5, 13, 13.5, 14});
            assertThat(values(root, "small")).containsExactly(-1, 0, 1);
            assertThat(values(root, "gappy")).isEqualTo(new double[] {1.5, NaN, NaN});
            assertThat(values(root, "fixed")).isEqualTo(new double[] {7, NaN, 9});
            assertThat(root.number("unwritten")).isNaN();
            assertThat(root.number("scalar")).isEqualTo(2.5);
            assertThat(root.variable("word").orElseThrow().text()).isEqualTo("beam");
            assertThat(root.attributes().number("count_as_text")).isEqualTo(30);
            assertThat(root.attributes().text("title")).isEqualTo("types");
            assertThat(root.variableNames()).hasSize(8).doesNotContain("level");
        }
    }

    @Test
    void anOriginWithAnUnsignedZoneKeepsItsTimeOfDayAndTimesAreRoundedOnce() throws IOException {
        long origin = Instant.parse("2019-10-15T22:00:02Z").toEpochMilli() * 1000;
        try (Netcdf file = open(Fixtures.netcdf("types-nc3"))) {
            assertThat(CfTime.read(file.root(), file.root()))
                    .containsExactly(origin, origin + 100_000, origin + 60_000_000);
        }
    }

    @Test
    void aCutFileKeepsItsWholeRecords() throws IOException {
        byte[] whole = Fixtures.netcdf("types-nc3");
        try (Netcdf file = open(Arrays.copyOf(whole, whole.length - 1))) {
            assertThat(file.lostRecords()).isEqualTo(1);
            assertThat(values(file.root(), "small")).containsExactly(-1, 0);
        }
    }

    @Test
    void aFileThatWasStreamedHasItsRecordsCounted() throws IOException {
        try (Netcdf file =
                open(ByteBuffer.wrap(Fixtures.netcdf("types-nc3")).putInt(4, -1).array())) {
            assertThat(file.lostRecords()).isZero();
            assertThat(values(file.root(), "small")).hasSize(3);
        }
    }

    @Test
    void aDamagedHeaderIsRefusedWithoutAllocatingWhatItAsksFor() {
        byte[] vast = ByteBuffer.wrap(Fixtures.netcdf("types-nc3"))
                .putInt(12, Integer.MAX_VALUE)
                .array();
        assertThatThrownBy(() -> open(vast)).isInstanceOf(InputException.class).hasMessageContaining("damaged");
        for (String kind : new String[] {"types-nc3", "types-nc4"}) {
            assertThatThrownBy(() -> open(Arrays.copyOf(Fixtures.netcdf(kind), 40)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("cut short");
        }
    }

    private Netcdf open(byte[] bytes) throws IOException {
        return Netcdf.open(Files.write(folder.resolve("file"), bytes));
    }

    private static double[] values(Group group, String name) throws IOException {
        return group.variable(name).orElseThrow().read();
    }
}
