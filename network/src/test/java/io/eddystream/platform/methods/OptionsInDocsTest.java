package io.eddystream.platform.methods;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.network.DocumentedKeys;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import io.eddystream.turbulence.qc.LidarChecks;
import io.eddystream.turbulence.qc.SonicChecks;
import io.eddystream.turbulence.qc.SpikeRule;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the docs' tables of the options of methods and of quality control to the declarations. */
class OptionsInDocsTest {
    private static final String QC_PAGE = "quality-control.md";
    private static final double ZERO_CELSIUS = 273.15;

    /** A method's options stand under the heading with its name, and under these. */
    private static final Map<String, String> FURTHER_HEADING = Map.of(
            "sonic-structure", "`form: two-separation`",
            "wind", "Scans",
            "lidar-variance", "Sample length",
            "cone-structure", "Options of cones and sectors",
            "sector-structure", "Options of cones and sectors");

    private static final List<String> OWN_PAGE = List.of("probe-fit", "variances", "mixing-height");

    static Stream<String> methodNames() {
        return Methods.ALL.stream().map(Method::name).distinct();
    }

    @ParameterizedTest
    @MethodSource("methodNames")
    void methods(String name) throws IOException {
        List<Method> methods = Methods.ALL.stream()
                .filter(method -> method.name().equals(name))
                .toList();
        DocumentedKeys docs = new DocumentedKeys();
        if (OWN_PAGE.contains(name)) {
            docs.read(name + ".md", "");
        } else {
            String page = methods.get(0).suits(Kind.SONIC) ? "methods-sonic.md" : "methods-lidar.md";
            docs.read(page, "`" + name + "`");
            if (FURTHER_HEADING.containsKey(name)) {
                docs.read(page, FURTHER_HEADING.get(name));
            }
        }
        List<Key<?>> options =
                methods.stream().flatMap(method -> method.options().stream()).toList();

        assertThat(docs.differences(options, List.of(), Map.of())).isEmpty();
    }

    @Test
    void qualityControlOfSonics() throws IOException {
        SonicChecks usual = SonicChecks.DEFAULT;
        Map<Key<?>, Object> defaults = spikeDefaults(SpikeRule.SONIC);
        defaults.put(QcOptions.MAX_SPEED, usual.limits().horizontal());
        defaults.put(QcOptions.MAX_VERTICAL, usual.limits().vertical());
        defaults.put(QcOptions.MIN_TEMPERATURE, usual.limits().coldest() - ZERO_CELSIUS);
        defaults.put(QcOptions.MAX_TEMPERATURE, usual.limits().warmest() - ZERO_CELSIUS);
        defaults.put(QcOptions.FROZEN_SAMPLE, usual.frozen().together());
        defaults.put(QcOptions.FROZEN_CHANNEL, usual.frozen().alone());
        defaults.put(QcOptions.SPIKE_FLOOR_TEMPERATURE, usual.temperatureFloor());
        defaults.put(QcOptions.MAX_TILT, SonicWindow.Limits.DEFAULT.tilt());
        DocumentedKeys docs = new DocumentedKeys()
                .read(QC_PAGE, "Sonic samples")
                .read(QC_PAGE, "Spikes", "Sonic")
                .read(QC_PAGE, "Sonic windows");

        assertThat(docs.differences(QcOptions.of(Kind.SONIC), List.of(), defaults))
                .isEmpty();
    }

    @Test
    void qualityControlOfLidars() throws IOException {
        Map<Key<?>, Object> defaults = spikeDefaults(SpikeRule.LIDAR);
        defaults.put(QcOptions.MAX_SPEED, LidarChecks.DEFAULT.fastest());
        defaults.put(QcOptions.SPIKE_FLOOR_PROFILE, LidarChecks.DEFAULT.profileFloor());
        DocumentedKeys docs = new DocumentedKeys()
                .read(QC_PAGE, "Lidar samples")
                .read(QC_PAGE, "Precipitation seen by a lidar")
                .read(QC_PAGE, "Spikes", "Lidar");

        assertThat(docs.differences(QcOptions.of(Kind.LIDAR), List.of(), defaults))
                .isEmpty();
    }

    @Test
    void qualityControlOfWeatherStations() throws IOException {
        assertThat(new DocumentedKeys().read(QC_PAGE, "Rain").differences(QcOptions.of(Kind.MET), List.of(), Map.of()))
                .isEmpty();
    }

    private static Map<Key<?>, Object> spikeDefaults(SpikeRule rule) {
        return new HashMap<>(Map.of(
                QcOptions.SPIKE_LIMIT, rule.limit(),
                QcOptions.SPIKE_FLOOR, rule.floor(),
                QcOptions.SPIKE_CEILING, rule.ceiling(),
                QcOptions.SPIKE_NEIGHBOURS, rule.neighbours()));
    }
}
