package io.eddystream.aggregate.causes;

import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.platform.methods.MixingHeightMethod;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.methods.VariancesMethod;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Why an instrument that has samples has no row of ε at all, not even an excluded one. */
final class NoWorkCause {
    private static final Set<Method> WITHOUT_EPSILON = Set.of(
            SonicMethods.FLUX,
            LidarMethods.WIND,
            LidarMethods.AUTOCOVARIANCE,
            VariancesMethod.SONIC,
            VariancesMethod.LIDAR,
            MixingHeightMethod.LIDAR);

    private NoWorkCause() {}

    /** Empty if no gate is left, which {@link SampleCauses} says. */
    static Optional<Cause> of(Instrument instrument, InputCounts input) {
        List<Method> suited = Methods.ALL.stream()
                .filter(method -> method.suits(instrument.kind()) && !WITHOUT_EPSILON.contains(method))
                .toList();
        List<String> off = suited.stream()
                .filter(method -> instrument.setups().stream().noneMatch(setup -> setup.runs(method)))
                .map(Method::name)
                .toList();
        if (off.size() == suited.size()) {
            return Optional.of(
                    new Cause("methods-off", 1, List.of("methods"), "every method for epsilon is switched off"));
        }
        if (input.dropped().getOrDefault("range", 0L) == input.samples()) {
            return Optional.empty();
        }
        Cause cause = instrument.kind() == Kind.LIDAR ? ofLidar(input) : noWindow(input);
        return Optional.of(
                off.isEmpty()
                        ? cause
                        : new Cause(
                                cause.name(),
                                cause.share(),
                                cause.settings(),
                                cause.text() + "; switched off under 'methods': " + String.join(", ", off)));
    }

    private static Cause noWindow(InputCounts input) {
        return new Cause(
                "no-window",
                1,
                List.of(),
                "no window of its " + Cause.duration(input.duration()) + " of samples has been computed; a result comes"
                        + " when its window has ended");
    }

    private static Cause ofLidar(InputCounts input) {
        Map<String, Long> rays = input.rays();
        Map.Entry<String, Long> most =
                rays.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry("fixed", 1L));
        double share = (double) most.getValue()
                / Math.max(1, rays.values().stream().mapToLong(Long::longValue).sum());
        String ofRays = " (" + Cause.percent(share) + " of its rays)";
        String needed = "epsilon needs a stare, beam swinging, or cones or sectors in fine steps";
        return switch (most.getKey()) {
            case "level" ->
                new Cause(
                        "level-beams",
                        share,
                        List.of(),
                        "this lidar points at the horizon or below" + ofRays
                                + ", so it has no profile; every method needs a beam that rises");
            case "elevation-scan" ->
                new Cause(
                        "only-scans",
                        share,
                        List.of(),
                        "this lidar only scans in elevation" + ofRays + ", so no method has anything to work on; "
                                + needed);
            case "azimuth-scan" ->
                new Cause(
                        "only-scans",
                        share,
                        List.of(
                                "methods.wind.max-cone-step",
                                "methods.wind.max-sector-step",
                                "methods.wind.min-sector"),
                        "this lidar only scans in azimuth" + ofRays + ", and no method has found a scan to work on in"
                                + " its " + Cause.duration(input.duration()) + " of rays; a turn in wide steps gives"
                                + " only the wind, and " + needed);
            default ->
                new Cause(
                        "no-stare",
                        share,
                        List.of("methods.wind.min-stare", "methods.lidar-variance.min-elevation"),
                        "the beam rests" + ofRays + ", but no method has found a stare that is long and steep enough"
                                + " in its " + Cause.duration(input.duration()) + " of rays");
        };
    }
}
