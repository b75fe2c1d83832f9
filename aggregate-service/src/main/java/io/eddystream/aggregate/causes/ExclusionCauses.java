package io.eddystream.aggregate.causes;

import io.eddystream.aggregate.store.Counts;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The reasons for which the methods that give few values excluded their rows. */
final class ExclusionCauses {
    /** A record under this many windows long can leave every window short of samples, since windows are aligned. */
    private static final int SHORT_RECORD = 2;

    /** The share of its samples that a window may lack by default. */
    private static final double USUAL_ALLOWANCE = 0.3;

    private record Advice(String why, List<String> settings) {
        Advice(String why, String... settings) {
            this(why, List.of(settings));
        }
    }

    /** The methods that have one reason for one cause. */
    private static final class Group {
        final String reason;
        final String why;
        final Map<String, Double> shareByMethod = new TreeMap<>();
        final Set<String> settings = new LinkedHashSet<>();

        Group(String reason, String why) {
            this.reason = reason;
            this.why = why;
        }

        Cause cause() {
            double largest = Collections.max(shareByMethod.values());
            Map<String, List<String>> methodsByShare = new LinkedHashMap<>();
            shareByMethod.forEach((method, share) -> methodsByShare
                    .computeIfAbsent(Cause.percent(share), absent -> new ArrayList<>())
                    .add(method));
            String shares = methodsByShare.entrySet().stream()
                    .map(same -> same.getKey() + " of the rows of " + String.join(", ", same.getValue()))
                    .collect(Collectors.joining(" and "));
            return new Cause(
                    "excluded-" + reason, largest, List.copyOf(settings), reason + " excluded " + shares + ": " + why);
        }
    }

    private final Instrument instrument;
    private final InputCounts input;
    private final boolean sonic;

    private ExclusionCauses(Instrument instrument, InputCounts input) {
        this.instrument = instrument;
        this.input = input;
        this.sonic = instrument.kind() == Kind.SONIC;
    }

    /** The largest first. */
    static List<Cause> of(Instrument instrument, InputCounts input, List<Summary> poor) {
        ExclusionCauses adviser = new ExclusionCauses(instrument, input);
        Map<List<String>, Group> groups = new LinkedHashMap<>();
        for (Summary series : poor) {
            Counts counts = series.counts();
            counts.reasons().forEach((reason, rows) -> {
                double share = (double) rows / (counts.estimates() + counts.excluded());
                if (share >= Causes.NOTABLE) {
                    Advice advice = adviser.advice(reason, series);
                    Group group = groups.computeIfAbsent(
                            List.of(reason, advice.why()), absent -> new Group(reason, advice.why()));
                    // A method with two tables is named once, with its share in the first, which is that of ε.
                    group.shareByMethod.putIfAbsent(series.series().method(), share);
                    group.settings.addAll(advice.settings());
                }
            });
        }
        return groups.values().stream()
                .map(Group::cause)
                .sorted(Comparator.comparingDouble(Cause::share).reversed())
                .toList();
    }

    private Advice advice(String reason, Summary series) {
        String method = series.series().method();
        return switch (reason) {
            case "precipitation" -> precipitation();
            case "tower-wake" ->
                new Advice("the wind came from the wake's sector; is the azimuth right?", "azimuth", "wake");
            case "low-snr" -> new Advice("the signal was too weak at those heights", "snr-threshold");
            case "too-few-samples" -> tooFewSamples(series);
            case "no-wind" -> noWind();
            case "calm" -> calm(method);
            case "noise" -> noise(method);
            case "operator" ->
                new Advice(
                        "the network file excludes those times, or changes the instrument in them",
                        "exclude",
                        "changes");
            default -> new Advice("the method gave no reason that this release knows");
        };
    }

    private Advice precipitation() {
        String gauge = "if it was dry, check the gauge's 'rain-accumulates', 'qc.rain-threshold' and 'qc.rain-margin'";
        return sonic
                ? new Advice("a gauge reported rain; " + gauge)
                : new Advice(
                        "the lidar saw rain or snow fall, or a gauge reported it; " + gauge
                                + ", or switch the lidar's test off",
                        "qc.precipitation");
    }

    private Advice tooFewSamples(Summary series) {
        String method = series.series().method();
        String options = "methods." + method + ".";
        String coverage = sonic ? "qc.coverage" : options + "min-coverage";
        double lost = SampleCauses.lostShare(input);
        if (lost > 1 - Causes.NOTABLE) {
            return new Advice("hardly any good samples are left");
        }
        // A lidar's losses are at its far gates, and say little about the others.
        if (input.samples() > 0
                && !(sonic && lost > USUAL_ALLOWANCE)
                && input.duration() < SHORT_RECORD * series.first().length()) {
            String why = "the record is only " + Cause.duration(input.duration())
                    + " long, too short to fill windows that are aligned to UTC; shorten them, or supply more data";
            boolean scans = !sonic && method.equals("probe-fit") && input.rays().getOrDefault("azimuth-scan", 0L) > 0;
            return scans
                    ? new Advice(why, options + "window", options + "scan-window")
                    : new Advice(why, options + "window");
        }
        return lost >= Causes.NOTABLE
                ? new Advice("too few good samples are left in each window", coverage)
                : new Advice("the samples fill too little of each window", coverage, options + "window");
    }

    private Advice noWind() {
        String source = instrument.windFrom();
        if (source == null) {
            return new Advice(
                    "a stare needs the horizontal wind, and this lidar's scans gave none for those times and heights;"
                            + " name a lidar, sonic or weather station to take it from",
                    "wind-from",
                    "methods.wind.max-age",
                    "methods.wind.max-extrapolation");
        }
        return new Advice(
                source + " gave no wind for those times and heights",
                "wind-from",
                "methods.wind.max-age",
                "methods.wind.max-extrapolation");
    }

    private Advice calm(String method) {
        String why = "the wind was too light to carry eddies past the instrument";
        if (sonic) {
            return new Advice(
                    why + "; if it was not, are the unit and the columns right?", "qc.calm", "wind-unit", "columns");
        }
        return Set.of("probe-fit", "lidar-variance").contains(method)
                ? new Advice(why, "methods." + method + ".calm")
                : new Advice(why);
    }

    private Advice noise(String method) {
        String why = "the turbulence could not be told from the instrument's noise";
        if (sonic) {
            return new Advice(why + "; it may be too weak, or the values too coarsely rounded");
        }
        return switch (method) {
            case "lidar-variance" -> new Advice(why, "pulses", "spectral-width", "methods.lidar-variance.noise-sigmas");
            case "autocovariance" ->
                new Advice(why, "methods.autocovariance.max-noise", "methods.autocovariance.max-error");
            case "wind" -> new Advice(why, "methods.wind.max-scatter");
            default -> new Advice(why, "snr-threshold");
        };
    }
}
