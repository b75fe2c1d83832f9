package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OddNetworkFileTest {
    private static Network parse(String instruments) {
        return NetworkFile.parse("sites:\n- id: s\n  instruments: " + instruments, Path.of("."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[&a {<<: *a, id: x}]", "[&a {id: x, changes: [{<<: *a}]}]", "&a [*a]"})
    void anAliasInsideItsOwnEntryIsRefused(String instruments) {
        assertThatThrownBy(() -> parse(instruments))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("line 3: *a stands inside the entry that it repeats");
    }

    @Test
    void aliasesThatMultiplyAreRefused() {
        StringBuilder lists = new StringBuilder("[&a0 [x, x]");
        for (int level = 1; level < 40; level++) {
            lists.append(", &a%d [*a%d, *a%2$d]".formatted(level, level - 1));
        }
        assertThatThrownBy(() -> parse(lists + "]")).hasMessageContaining("the limit of 5 million values");
    }

    @Test
    void anAliasAfterItsEntryRepeatsIt() {
        assertThat(parse("[&a {id: x, model: csat3b}, {<<: *a, id: y}]").instruments())
                .extracting(instrument ->
                        instrument.id() + " " + instrument.latest().model().label())
                .containsExactly("x csat3b", "y csat3b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"+999999999-01-01", "-999999999-01-01T00:00Z"})
    void aYearOfManyDigitsIsRefused(String time) {
        assertThatThrownBy(() -> parse("[{id: x, model: csat3, exclude: [{from: " + time + "}]}]"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("is not a time like");
    }
}
