package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.health.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The example alert rules, which {@code .ci/run} also gives to promtool. */
final class AlertRules {
    private AlertRules() {}

    /** Holds the rules' metrics, labels and states to those that a running {@code up} has. */
    static void assertTheirMetricsAreIn(String metrics) throws IOException {
        String rules = Files.readString(Path.of("../examples/alerts.yml"));
        assertThat(matches(rules, "(eddystream_\\w+)"))
                .contains("eddystream_instrument_state")
                .isSubsetOf(matches(metrics, "(?m)^(eddystream_\\w+)"));
        assertThat(matches(rules, "(?:\\$labels\\.|[{ ](?=\\w+[=!][~=]?\"))(\\w+)"))
                .contains("site", "cause")
                // Prometheus adds these two.
                .filteredOn(label -> !List.of("job", "instance").contains(label))
                .isSubsetOf(matches(metrics, "[{,](\\w+)=\""));
        assertThat(matches(rules, "state[=!]~?\"([^\"]+)\"").stream()
                        .flatMap(states -> Arrays.stream(states.split("\\|"))))
                .isSubsetOf(Arrays.stream(State.values()).map(State::label).toList())
                .containsAll(Arrays.stream(State.values())
                        .filter(State::isFault)
                        .map(State::label)
                        .toList());
    }

    private static List<String> matches(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
