package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ResolvedSettingsTest {
    private static Instrument instrument(String keys) {
        return NetworkFile.parse("sites: [{id: s, instruments: [{id: a, " + keys + "}]}]", Path.of("."))
                .instruments()
                .get(0);
    }

    private static ResolvedSettings resolved(String keys) {
        return ResolvedSettings.of(instrument(keys).latest());
    }

    @Test
    void defaultsComeFromTheModelTheKeysAndTheLibrary() {
        ResolvedSettings sonic = resolved("model: csat3, qc: {spike-floor: 20}, methods: {sonic-spectrum: off}");

        assertThat(sonic.given())
                .containsOnly(entry("qc.spike-floor", "20"), entry("methods.sonic-spectrum.enabled", "false"));
        assertThat(sonic.defaults())
                .contains(
                        entry("path-length", "0.115"),
                        entry("methods.flux.window", "1800"),
                        entry("qc.diagnostic", "campbell"),
                        entry("qc.min-temperature", "-80"),
                        entry("qc.spike-ceiling", "20"),
                        entry("height", null))
                .doesNotContainKeys("qc.spike-floor", "methods.sonic-spectrum.window");
    }

    /** A new option whose default lies in the library must be added to those that are resolved. */
    @Test
    void onlyOptionsThatAreOffByDefaultHaveNoValue() {
        for (Model model : Model.values()) {
            ResolvedSettings settings = ResolvedSettings.of(Setup.of(model, Settings.NONE));

            assertThat(settings.defaults().keySet())
                    .filteredOn(
                            name -> name.contains(".") && settings.defaults().get(name) == null)
                    .isSubsetOf("qc.sigma-clip", "qc.planar-fit");
        }
    }

    @Test
    void everyPartOfAFileTimeIsASetting() {
        String keys = "model: csat3, file-time: {pattern: DDDHHmm, marks: end, duration: 1800, year: ";

        assertThat(resolved(keys + "2015}").given())
                .containsOnly(
                        entry("file-time", "DDDHHmm"),
                        entry("file-time.marks", "end"),
                        entry("file-time.duration", "1800"),
                        entry("file-time.year", "2015"));
        assertThat(SettingsTimeline.of(instrument(keys + "2015}")).reading())
                .isNotEqualTo(SettingsTimeline.of(instrument(keys + "2016}")).reading());
    }
}
