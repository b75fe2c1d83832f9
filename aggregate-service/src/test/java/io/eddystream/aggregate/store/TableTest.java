package io.eddystream.aggregate.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.Topic;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Finds declarations that would mix the data of two tables. */
class TableTest {
    private static final List<Table> TABLES = List.of(Table.values());

    @Test
    void eachTableHasItsOwnLetterRecordTypeAndNetcdfFiles() {
        assertThat(TABLES).map(Table::letter).doesNotHaveDuplicates();
        assertThat(TABLES.stream().map(table -> table.mapping().type().getName()))
                .doesNotHaveDuplicates();
        assertThat(TABLES.stream().flatMap(table -> table.netcdf().stream()).map(NetcdfOptions::fileSuffix))
                .doesNotHaveDuplicates();
    }

    @Test
    void noTopicOfResultsEndsWithTheNameOfAnother() {
        for (Topic topic : Table.TOPICS) {
            assertThat(Table.TOPICS)
                    .filteredOn(other -> topic.label().endsWith(other.label()))
                    .containsExactly(topic);
        }
    }
}
