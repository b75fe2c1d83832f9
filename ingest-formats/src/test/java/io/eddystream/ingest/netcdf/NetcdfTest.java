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

    @ParameterizedTest
    @ValueSource(strings = {"nc5", "nc4"})
    void signsLimitsAndDefaultFillsAreHonoured(String kind) throws IOException {
        try (Netcdf file = open(Fixtures.netcdf("limits-" + kind))) {
            Group root = file.root();
            assertThat(values(root, "marked_byte")).isEqualTo(new double[] {1, 100, NaN});
            assertThat(values(root, "marked_short")).isEqualTo(new double[] {40_000, NaN, NaN});
            for (String name : new String[] {"u8", "u16", "u32", "u64", "i64"}) {
                assertThat(values(root, name)).as(name).isEqualTo(new double[] {200, NaN, 0});
            }
            assertThat(values(root, "bounded")).isEqualTo(new double[] {NaN, 0.1f, NaN});
            assertThat(values(root, "stored_limits")).isEqualTo(new double[] {NaN, 5, NaN});
            assertThat(values(root, "unpacked_limits")).isEqualTo(new double[] {NaN, 10, NaN});
            assertThat(root.variable("stored_limits").orElseThrow().readUnlimited(0, 3))
                    .containsExactly(-0.5, 5, 5.5);
        }
    }

    @Test
    void szipIsRefusedByNameAndTheOtherVariablesAreRead() throws IOException {
        try (Netcdf file = open(Fixtures.netcdf("szip"))) {
            assertThatThrownBy(() -> values(file.root(), "squeezed"))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("'squeezed' is compressed with szip");
            assertThat(file.root().number("plain")).isEqualTo(4);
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
