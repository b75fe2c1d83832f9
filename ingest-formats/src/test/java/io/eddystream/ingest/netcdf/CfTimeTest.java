package io.eddystream.ingest.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.ingest.source.InputException;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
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

    /** The Julian 1 January of year 1 is Julian day 1721423.5, the Gregorian one 1721425.5, and 1970 starts at 2440587.5. */
    @ParameterizedTest
    @CsvSource({
        "days since 0001-01-01 00:00:00, proleptic_gregorian, 719162",
        "days since 0001-01-01 00:00:00, standard, 719164",
        "days since 1-1-1 00:00:0.0, '', 719164",
        "days since 1582-10-04, gregorian, 141428",
        "days since 1582-10-15, gregorian, 141427",
        "days since 1969-12-19, julian, 0"
    })
    void anEarlyOriginIsADateOfTheFilesCalendar(String units, String calendar, double daysTo1970) throws IOException {
        assertThat(read(units, calendar, daysTo1970 + 0.5)).isEqualTo(43_200_000_000L);
    }

    @ParameterizedTest
    @CsvSource({"days since 2024-01-01, 360_day, 360_day", "days since 0000-01-01, standard, year 0"})
    void aCalendarWithoutSuchDatesIsRefused(String units, String calendar, String cause) {
        assertThatThrownBy(() -> read(units, calendar, 1)).hasMessageContaining(cause);
    }

    private static long read(String units, double value) throws IOException {
        return read(units, "", value);
    }

    private static long read(String units, String calendar, double value) throws IOException {
        Attributes attributes = new Attributes(Map.of("units", units, "calendar", calendar)::get);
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
                    ClassicType type() {
                        return ClassicType.DOUBLE;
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
