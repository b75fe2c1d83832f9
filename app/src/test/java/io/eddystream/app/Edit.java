package io.eddystream.app;

import java.util.Arrays;
import java.util.List;

/**
 * One setting that an operator may get wrong, with the values that a test gives it.
 *
 * @param values in YAML, where null takes the key out
 */
record Edit(List<String> instruments, String name, List<String> values) {
    private static final List<String> MET = List.of("tower/met");
    private static final List<String> LIDAR = List.of("tower/stare");
    private static final List<String> BOOMS = List.of("tower/west", "tower/east");
    private static final List<String> SONICS = List.of("tower/west", "tower/east", "marsh/sonic");
    private static final List<String> ANY =
            List.of("tower/met", "tower/stare", "tower/west", "tower/east", "marsh/sonic");

    static final List<Edit> ALL = List.of(
            of(ANY, "clock", "'+01:00'", "'-00:30'", "'+00:15'"),
            of(ANY, "clock", "'-00:10'", "Europe/Paris"),
            of(SONICS, "height", "48", "52"),
            of(LIDAR, "height", "3", "12"),
            of(SONICS, "azimuth", "0", "200", null),
            of(LIDAR, "azimuth", "40"),
            of(SONICS, "wake", "[200, 300]", "[240, 250]"),
            of(SONICS, "columns", "{u: Uy, v: Ux}", "{u: Ux, v: Uy, w: Uz}"),
            of(SONICS, "wind-unit", "knots"),
            of(LIDAR, "velocity-sign", "toward"),
            of(LIDAR, "pulse-width", "300"),
            of(SONICS, "methods.sonic-structure", "off", "{window: 60}", "{step: 60}", "{constant: 0.55}"),
            of(SONICS, "methods.sonic-spectrum", "off", "{window: 300}", "{components: w}"),
            of(SONICS, "methods.probe-fit", "off", "{window: 1200}", "{noise: 0.05}"),
            of(SONICS, "methods.flux.window", "300", "1200", null),
            of(SONICS, "methods.variances", "off", "{window: 300}"),
            of(LIDAR, "methods.probe-fit", "off", "{window: 1200}"),
            of(LIDAR, "methods.lidar-variance", "off", "{sample-length: 82}", "{sample-length: stability}"),
            of(LIDAR, "methods.autocovariance", "off", "{window: 600}"),
            of(LIDAR, "methods.wind", "off", "{max-age: 200}"),
            of(LIDAR, "methods.mixing-height", "{threshold: 0.05}"),
            of(SONICS, "edr-limits", "[0.01, 0.02, 0.03]"),
            of(SONICS, "qc.spike-limit", "3"),
            of(SONICS, "qc.sigma-clip", "3"),
            of(SONICS, "qc.coverage", "0.95"),
            of(LIDAR, "min-range", "0", "110"),
            of(LIDAR, "snr-threshold", "-8.7"),
            of(MET, "qc.rain-margin", "0", "400"),
            of(MET, "qc.rain-threshold", "5"),
            of(MET, "rain-accumulates", "on"),
            of(ANY, "exclude", "[{from: 2024-06-10T00:05Z, to: 2024-06-10T00:12Z}]", "[{from: 2024-06-10T00:33Z}]"),
            of(
                    SONICS,
                    "changes",
                    "[{from: 2024-06-10T00:15Z, azimuth: 10}]",
                    "[{from: 2024-06-10T00:20Z, methods: {sonic-spectrum: {constant: 0.6}}}]",
                    "[{from: 2024-06-10T00:13Z, wind-unit: mph}]",
                    "[{from: 2024-06-10T00:30Z, clock: '-01:00'}]"),
            of(LIDAR, "changes", "[{from: 2024-06-10T00:17Z, height: 5}]"),
            of(BOOMS, "level", "other", null),
            of(LIDAR, "wind-from", "west", "east"),
            of(ANY, "files", "@/part[01]*", "@/part[123]*"));

    private static Edit of(List<String> instruments, String name, String... values) {
        return new Edit(instruments, name, Arrays.asList(values));
    }
}
