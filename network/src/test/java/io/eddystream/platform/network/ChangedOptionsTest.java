package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A method's options under {@code changes} are judged together with the earlier ones that they keep. */
class ChangedOptionsTest {
    private static Setup changed(String model, String method, String first, String later) {
        return NetworkFile.parseInstrument("""
                        model: %s, methods: {%s: {%s}},
                          changes: [{from: 2024-07-01, height: 5},
                            {from: 2024-08-01, methods: {%2$s: {%4$s}}}]""".formatted(model, method, first, later))
                .latest();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            csat3 | sonic-structure | min-lag: 1 | max-lag: 0.5 | min-lag must be less
            csat3 | sonic-structure | max-lag: 8 | window: 60 | window must be at least
            csat3 | sonic-structure | form: two-separation | max-lag: 1 | max-lag has no effect
            windcube-v2 | lidar-variance | min-length: 100 | max-length: 50 | min-length is above
            windcube-v2 | lidar-variance | sample-length: 82 | max-length: 60 | is outside min-length
            windcube-v2 | lidar-variance | step: 200 | window: 900 | does not divide the window
            """)
    void aChangeThatClashesWithAnEarlierOptionIsRefusedAtItsLine(
            String model, String method, String first, String later, String cause) {
        assertThatThrownBy(() -> changed(model, method, first, later))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("line 3", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            csat3 | sonic-structure | form: two-separation | far: 30 | far=30
            csat3 | sonic-structure | max-lag: 8 | min-lag: 3 | min-lag=3 max-lag=8
            csat3 | sonic-structure | max-lag: 1 | form: two-separation | form=two-separation
            windcube-v2 | lidar-variance | max-length: 900 | sample-length: 600 | sample-length=600
            windcube-v2 | lidar-variance | window: 900 | step: 180 | step=180 window=900
            """)
    void aChangeThatNeedsAnEarlierOptionIsAccepted(
            String model, String name, String first, String later, String inForce) {
        Setup setup = changed(model, name, first, later);
        Method method = Methods.ALL.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow();
        assertThat(method.constants(setup.options(method))).contains(inForce);
    }
}
