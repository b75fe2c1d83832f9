package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.platform.methods.MixingHeightMethod;
import io.eddystream.platform.methods.VariancesMethod;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of EDR and of the methods that follow from probe-fit. */
class ProductKeysTest {
    private static Instrument lidar(String settings) {
        return NetworkFile.parse(
                        "sites: [{id: s, instruments: [{id: l, model: windcube-v2, " + settings + "}]}]", Path.of("."))
                .instruments()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            edr-limits: [0.1, 0.2]                                      | three rising limits
            edr-limits: [0.3, 0.2, 0.5]                                 | three rising limits
            edr-limits: [10, 20, 45]                                    | edr-limits
            methods: {probe-fit: off, mixing-height: {threshold: 0.01}} | needs probe-fit
            methods: {probe-fit: off, variances: on}                    | needs probe-fit
            """)
    void whatCannotWorkIsRefusedAtItsLine(String settings, String cause) {
        assertThatThrownBy(() -> lidar(settings))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("line 1", cause);
    }

    @Test
    void switchingProbeFitOffSavesAllOfItsWork() {
        Setup setup = lidar("methods: {probe-fit: off}").latest();

        assertThat(List.of(VariancesMethod.LIDAR, MixingHeightMethod.LIDAR)).noneMatch(setup::runs);
    }

    @Test
    void otherLimitsOfEdrReadNoFileAgain() {
        SettingsTimeline edited = SettingsTimeline.of(lidar("edr-limits: [0.15, 0.3, 0.5]"));

        assertThat(edited.textAt(0)).isEqualTo("edr-limits=0.15,0.3,0.5 model=windcube-v2");
        assertThat(edited.reading().textAt(0)).isEqualTo("model=windcube-v2");
    }
}
