package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTimelineTest {
    private static SettingsTimeline of(String settings) {
        return SettingsTimeline.of(
                NetworkFile.parse("sites: [{id: s, instruments: [{id: a, " + settings + "}]}]", Path.of("."))
                        .instruments()
                        .get(0));
    }

    @Test
    void theTextAndItsChecksumStayAsTheyAreStored() {
        SettingsTimeline timeline = of(
                "model: csat3, wake: [10, 50.5], clock: UTC+1, height: 10.0, columns: {v: Uy, u: 'U x'}, qc: {spikes: off}, methods: {flux: on}");
        assertThat(timeline.textAt(0))
                .isEqualTo(
                        "clock=+01:00 columns.u=U x columns.v=Uy height=10 model=csat3 qc.spikes=false wake=10,50.5");
        assertThat(of("model: csat3").checksumAt(0)).isEqualTo(2815625127L);
        assertThat(SettingsTimeline.decode(timeline.encode())).isEqualTo(timeline);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "csat3 | height: 3 | true | false | true",
                "csat3 | wake: [1, 2] | false | false | true",
                "csat3 | qc: {spike-limit: 5} | false | true | true",
                "csat3 | qc: {calm: 1} | false | false | true",
                "csat3 | methods: {flux: off} | false | false | false",
                "halo-streamline | snr-threshold: -20 | true | true | true",
                "halo-streamline | min-range: 90 | false | true | true",
                "halo-streamline | qc: {precipitation: off} | false | false | true",
                "halo-streamline | methods: {wind: {window: 300}} | false | false | true",
                "met-station | qc: {rain-margin: 5} | false | true | true"
            })
    void aSettingConcernsTheServicesThatUseIt(
            String model, String setting, boolean reading, boolean screening, boolean method) {
        SettingsTimeline before = of("model: " + model);
        SettingsTimeline after = of("model: " + model + ", " + setting);
        assertThat(List.of(
                        !after.reading().equals(before.reading()),
                        !after.screening().equals(before.screening()),
                        !after.ofMethod("probe-fit").equals(before.ofMethod("probe-fit"))))
                .containsExactly(reading, screening, method);
    }

    @Test
    void aChangeIsNamedWithItsPeriod() {
        String moved =
                "model: csat3, height: 2, exclude: {from: '2024-01-01T00:00:00Z', to: '2024-03-01T00:00:00Z'}, changes: {from: '2024-02-01T00:00:00Z', height: ";
        assertThat(of(moved + "4}").changesFrom(of(moved + "3}")))
                .extracting(Object::toString)
                .containsExactly("height: 3 -> 4 from 2024-02-01T00:00:00Z");
        assertThat(of("model: csat3, height: 2").changesFrom(of(moved + "2}")))
                .extracting(Object::toString)
                .containsExactly("exclude: excluded -> not set from 2024-01-01T00:00:00Z until 2024-03-01T00:00:00Z");
    }
}
