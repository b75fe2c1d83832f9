package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ModelTest {
    private static final List<Key<? extends Number>> PROBE = List.of(
            LidarKeys.PULSE_RATE,
            LidarKeys.PULSES,
            LidarKeys.PULSE_WIDTH,
            LidarKeys.GATE_LENGTH,
            LidarKeys.POINTS_PER_GATE,
            LidarKeys.NYQUIST,
            LidarKeys.SPECTRAL_WIDTH,
            LidarKeys.SNR_THRESHOLD,
            LidarKeys.MIN_RANGE);

    @Test
    void theDocsHaveARowForEachSonic() throws IOException {
        assertRows(
                "formats-sonic.md",
                Kind.SONIC,
                model -> List.of(
                        windDirection(model, false)
                                + (model.spec.uFromInAxisSetting.isPresent()
                                        ? "; with `axes: axis`, " + windDirection(model, true)
                                        : ""),
                        defaultOf(model, SonicKeys.PATH_LENGTH),
                        code(model.diagnostic().name().toLowerCase(Locale.ROOT).replace('_', '-')),
                        code(model.spec.licorPrefix),
                        code(model.spec.columnHint)));
    }

    @Test
    void theDocsHaveARowForEachLidar() throws IOException {
        assertRows("formats-lidar.md", Kind.LIDAR, model -> {
            List<String> cells = new ArrayList<>(List.of(model.isProfiler() ? "profiler" : "scanning"));
            PROBE.forEach(key -> cells.add(defaultOf(model, key)));
            cells.add(Value.plain(model.stableSnr()));
            return cells;
        });
    }

    @Test
    void theLongestPrefixOfALicorNameDecides() {
        assertThat(Model.ofLicorName("csat3b_1")).contains(Model.CSAT3B);
        assertThat(Model.ofLicorName("csat3_1")).contains(Model.CSAT3);
        assertThat(Model.ofLicorName("")).isEmpty();
    }

    @Test
    void columnsAndCfRadialFilesCanNameAModel() {
        assertThat(Model.ofColumnNames("u_r3 v_r3 w_r3 sa_diag")).contains(Model.GILL_R3);
        assertThat(Model.ofColumnNames("u v w sa_diag")).contains(Model.GILL_HS);
        assertThat(Model.ofColumnNames("u v w")).isEmpty();
        assertThat(Model.ofCfRadialName("WLS866-12")).contains(Model.WINDCUBE_V2);
        assertThat(Model.ofCfRadialName("")).isEmpty();
    }

    @Test
    void anIncompleteEntryIsRefusedWithWhatItLacks() {
        assertThatThrownBy(() ->
                        ModelSpec.sonic("X").with(SonicKeys.PATH_LENGTH, 0.1).requireComplete("NEW"))
                .hasMessageContainingAll("NEW", "uFrom");
        assertThatThrownBy(() -> ModelSpec.lidar("X").requireComplete("NEW")).hasMessageContaining("pulse-rate");
    }

    private static void assertRows(String page, Kind kind, Function<Model, List<String>> cells) throws IOException {
        List<String> documented = Files.readAllLines(Path.of("../docs", page)).stream()
                .dropWhile(line -> !line.startsWith("| Model | Maker |"))
                .takeWhile(line -> line.startsWith("|"))
                .skip(2)
                .toList();
        List<String> declared = Arrays.stream(Model.values())
                .filter(model -> model.kind() == kind)
                .map(model -> "| " + code(model.label()) + " | " + model.maker() + " | "
                        + String.join(" | ", cells.apply(model)) + " |")
                .map(row -> row.replaceAll(" +", " "))
                .toList();
        assertThat(documented)
                .withFailMessage(
                        "The table of models in docs/%s differs from Model.java.%nAdd these rows:%n%s%nRemove these rows:%n%s",
                        page, linesOnlyIn(declared, documented), linesOnlyIn(documented, declared))
                .containsExactlyInAnyOrderElementsOf(declared);
    }

    private static String linesOnlyIn(List<String> lines, List<String> others) {
        return String.join(
                "\n", lines.stream().filter(line -> !others.contains(line)).toList());
    }

    private static String windDirection(Model model, boolean axisSetting) {
        double turn = model.bearingOfU(0, axisSetting);
        return "azimuth" + (turn == 0 ? "" : " + " + Value.plain(turn) + "°")
                + (model.isLeftHanded() ? " + a" : " − a");
    }

    private static String defaultOf(Model model, Key<? extends Number> key) {
        return Value.plain(model.settings(Settings.NONE).get(key).doubleValue());
    }

    private static String code(String text) {
        return text.isEmpty() ? "" : "`" + text + "`";
    }
}
