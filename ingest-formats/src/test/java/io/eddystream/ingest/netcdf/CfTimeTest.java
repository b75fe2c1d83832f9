package io.eddystream.ingest.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.ingest.source.InputException;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CfTimeTest {
    @ParameterizedTest
    @CsvSource({
        "days since 2024-06-10, 1.5, 2024-06-11T12:00:00Z",
        "hours since 2024-06-10 00:00:00 +02:00, 3, 2024-06-10T01:00:00Z",
        "minutes since 2024-6-10 12, 30, 2024-06-10T12:30:00Z",
        "seconds since 2024-06-10T00:00:00-0530, 0, 2024-06-10T05:30:00Z",
        "milliseconds since 1970-01-01T00:00:00Z, 1717977600250, 2024-06-10T00:00:00.250Z",
        "microseconds since 2024-06-10 00:00:00 UTC, 250, 2024-06-10T00:00:00.000250Z",
        "nanoseconds since 2024-06-10 00:00:01.5, 2e9, 2024-06-10T00:00:03.500Z"
    })
    void everyUnitAndZoneGivesTheRightInstant(String units, double value, Instant expected) throws IOException {
        assertThat(read(units, value)).isEqualTo(expected.getEpochSecond() * 1_000_000 + expected.getNano() / 1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"months since 2024-06-10", "seconds since 2024-13-10", "seconds since launch", "seconds"})
    void unitsThatCannotBeReadAreRefusedAndQuoted(String units) {
        assertThatThrownBy(() -> read(units, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(units);
    }

    private static long read(String units, double value) throws IOException {
        Attributes attributes = new Attributes(name -> name.equals("units") ? units : null);
        Group group = new TimeOnly(
                "", attributes, List.of("time"), List.of(), new Variable("time", new int[] {1}, attributes) {
                    @Override
                    double[] stored(int firstRow, int rowCount) {
                        return new double[] {value};
                    }

                    @Override
                    String storedText() {
                        return "";
                    }

                    @Override
                    double defaultFill() {
                        return Double.NaN;
                    }
                });
        return CfTime.read(group, group)[0];
    }

    private record TimeOnly(
            String name, Attributes attributes, List<String> variableNames, List<Group> groups, Variable time)
            implements Group {
        @Override
        public Optional<Variable> variable(String wanted) {
            return Optional.of(time).filter(variable -> variable.name().equals(wanted));
        }
    }
}
