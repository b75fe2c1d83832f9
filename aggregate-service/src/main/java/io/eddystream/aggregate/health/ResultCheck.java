package io.eddystream.aggregate.health;

import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.store.Counts;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Judges the last results of a sonic or lidar whose samples are good and up to date. */
final class ResultCheck {
    /** How long the estimators may take over samples that have arrived. */
    static final long TIME_TO_COMPUTE = 10 * Period.MINUTE;

    /** The least time for which samples must give no result, or no value, before that is a fault. */
    private static final long SHORTEST_FAULT = 30 * Period.MINUTE;

    private static final long RECENT = Period.HOUR;
    private static final long LONGEST_SEARCH = 6 * Period.HOUR;

    /** The last windows, whose reasons are counted. The very last often lacks samples that are still to come. */
    private static final int WINDOWS = 3;

    /** The first wins a tie. */
    private static final List<String> REASONS =
            List.of("operator", "precipitation", "tower-wake", "calm", "no-wind", "noise", "too-few-samples");

    private static final int LOW_SNR = 1 << Reasons.LABELS.indexOf("low-snr");

    private ResultCheck() {}

    static Optional<Finding> of(InstrumentView view, long now) {
        return stalled(view, now).or(() -> withoutValues(view));
    }

    /** Its series of ε whose methods are on, the recommended first. */
    static List<Summary> epsilon(InstrumentView view) {
        return running(view).stream()
                .filter(summary -> summary.series().table() == Table.EPSILON)
                .toList();
    }

    private static List<Summary> running(InstrumentView view) {
        Set<String> methods = methods(view);
        return view.series().stream()
                .filter(summary -> methods.contains(summary.series().method()))
                .sorted(Choices.BY_PREFERENCE)
                .toList();
    }

    private static Set<String> methods(InstrumentView view) {
        return Methods.ALL.stream()
                .filter(view.instrument().at(view.end() - 1)::runs)
                .map(Method::name)
                .collect(Collectors.toSet());
    }

    /** Every method of a sonic gives a row for each window. A lidar's methods each need their kind of scan. */
    private static Optional<Finding> stalled(InstrumentView view, long now) {
        Optional<Long> due =
                view.arrivals().newest().until(now - TIME_TO_COMPUTE).map(ArrivalLog.Arrival::minute);
        if (due.isEmpty() || methods(view).isEmpty()) {
            return Optional.empty();
        }
        Map<String, Period> last = new LinkedHashMap<>();
        running(view)
                .forEach(summary -> view.lastWindow(summary, view.end())
                        .ifPresent(window -> last.putIfAbsent(summary.series().method(), window)));
        String advice = "that the estimator service runs, its lag, and 'eddystream dead-letters'";
        boolean lidar = view.instrument().kind() == Kind.LIDAR;
        String check = lidar ? advice + "; then whether its scans are of a kind that a method uses" : advice;
        List<String> absent = methods(view).stream()
                .filter(method -> !last.containsKey(method))
                .sorted()
                .toList();
        if ((last.isEmpty() || (!lidar && !absent.isEmpty()))
                && minutesOfSamples(view, due.get() - LONGEST_SEARCH, due.get()) >= 2 * SHORTEST_FAULT) {
            String of = last.isEmpty() ? "" : " of " + String.join(", ", absent);
            return fault("results-stopped", "its samples arrive, and have given no result" + of, check);
        }
        List<String> late = last.entrySet().stream()
                .filter(entry -> isOverdue(view, entry.getValue(), due.get()))
                .map(Map.Entry::getKey)
                .toList();
        if (late.isEmpty() || (lidar && late.size() < last.size())) {
            return Optional.empty();
        }
        long end = last.entrySet().stream()
                .filter(entry -> late.contains(entry.getKey()))
                .mapToLong(entry -> entry.getValue().end())
                .max()
                .orElseThrow();
        String results = late.size() == last.size() ? "its results" : "the results of " + String.join(", ", late);
        return fault("results-stopped", "its samples arrive, but " + results + " end at " + Finding.time(end), check);
    }

    private static boolean isOverdue(InstrumentView view, Period lastWindow, long due) {
        long allowed = Math.max(SHORTEST_FAULT, 2 * lastWindow.length());
        long from = Math.max(Span.holding(lastWindow.end(), Period.MINUTE).start(), due - LONGEST_SEARCH);
        return due - from >= allowed && minutesOfSamples(view, from, due) >= allowed;
    }

    /** In milliseconds. The pauses of a schedule do not count. */
    private static long minutesOfSamples(InstrumentView view, long from, long to) {
        return Period.MINUTE
                * view.blocks(new Period(from, to)).stream()
                        .mapToLong(InstrumentView.Block::minute)
                        .distinct()
                        .count();
    }

    private static Optional<Finding> withoutValues(InstrumentView view) {
        Period recent = new Period(view.end() - RECENT, view.end());
        List<Profile> preferred = List.of();
        boolean anyValue = false;
        for (Summary summary : epsilon(view)) {
            Optional<Profile> last = view.archive().last(summary.series(), recent);
            if (last.filter(ResultCheck::hasValue).isPresent()) {
                return Optional.empty();
            }
            List<Profile> results = new ArrayList<>();
            view.archive().results(summary.series(), recent).forEach(results::add);
            anyValue |= results.stream().anyMatch(ResultCheck::hasValue);
            preferred = preferred.isEmpty() ? results : preferred;
        }
        if (preferred.isEmpty()) {
            return Optional.empty();
        }
        List<Profile> latest = preferred.subList(Math.max(0, preferred.size() - WINDOWS), preferred.size());
        long span = latest.get(latest.size() - 1).window().end()
                - preferred.get(0).window().start();
        boolean lasting = !anyValue && span >= SHORTEST_FAULT;
        return ofReason(view, mainReason(latest))
                .filter(finding -> lasting || !finding.state().isFault());
    }

    private static boolean hasValue(Profile result) {
        return Arrays.stream(result.reasons()).anyMatch(mask -> mask == 0);
    }

    /** The most frequent reason in the windows without a value. Gates without a signal count only if there are no others. */
    private static String mainReason(List<Profile> results) {
        Counts counts = Counts.of(results.stream()
                .filter(result -> !hasValue(result))
                .flatMapToInt(result -> Arrays.stream(result.reasons()))
                .filter(mask -> (mask & LOW_SNR) == 0)
                .toArray());
        String main = counts.excluded() == 0 ? "low-snr" : "other";
        for (String reason : REASONS) {
            main = counts.reasons().getOrDefault(reason, 0L) > counts.reasons().getOrDefault(main, 0L) ? reason : main;
        }
        return main;
    }

    private static Optional<Finding> ofReason(InstrumentView view, String reason) {
        String source = view.instrument().windFrom();
        return switch (reason) {
            case "operator" ->
                Optional.of(new Finding(State.EXCLUDED, "operator", "the network file excludes its last windows", ""));
            case "precipitation" -> weather("rain", "its last windows are excluded for rain or snow");
            case "tower-wake" -> weather("tower-wake", "the wind comes through the tower");
            case "calm" -> weather("calm", "the wind is too light to carry eddies past it");
            case "noise" -> weather("weak-turbulence", "the turbulence is too weak to be told from its noise");
            case "no-wind" ->
                source == null
                        ? fault(
                                "no-wind",
                                "its scans give no wind, so it gives no ε",
                                "its schedule of scans, or set 'wind-from'")
                        : fault(
                                "no-wind",
                                source + " gives it no wind, so it gives no ε",
                                source + ", and 'wind-from'");
            case "low-snr" ->
                fault(
                        "weak-signal",
                        "its signal is too weak for ε at every height",
                        "for fog or very clean air, the window, and 'snr-threshold'");
            case "too-few-samples" ->
                fault(
                        "too-few-samples",
                        "its samples fill too little of each window",
                        "for gaps in its files, its schedule, and the methods' 'window'");
            default -> fault("no-values", "its last windows have no value", "their reasons in the table of ε");
        };
    }

    private static Optional<Finding> weather(String cause, String text) {
        return Optional.of(new Finding(State.WEATHER, cause, text, ""));
    }

    private static Optional<Finding> fault(String cause, String text, String check) {
        return Optional.of(new Finding(State.NO_RESULTS, cause, text, check));
    }
}
