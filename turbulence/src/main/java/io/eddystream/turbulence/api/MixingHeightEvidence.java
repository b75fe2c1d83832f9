package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.trace.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The plot and notes behind a mixing height.
 *
 * @param known the gates that the rule went through
 */
record MixingHeightEvidence(
        double threshold, List<EpsilonResult> profile, List<EpsilonResult> known, MixingHeightResult result) {
    void addTo(EvidenceCollector evidence) {
        evidence.add(plot());
        evidence.add(Note.remark(decision()));
        double bottom = profile.get(0).height();
        result.excluded().stream()
                .sorted()
                .forEach(reason -> evidence.add(Note.on(
                        reason,
                        "probe-fit gives this reason "
                                + where(gate -> gate.estimate().excluded().contains(reason)
                                        && gate.height() - bottom <= MixingHeightRule.BLIND_ZONE))));
        result.warnings().stream()
                .sorted()
                .forEach(warning -> evidence.add(Note.on(
                        warning,
                        "It comes from ε at a gate that decides the result. probe-fit gives it "
                                + where(gate -> gate.estimate().warnings().contains(warning)))));
    }

    private String where(Predicate<EpsilonResult> test) {
        List<EpsilonResult> gates = profile.stream().filter(test).toList();
        return gates.size() == 1
                ? Figures.fill("at {} m.", gates.get(0).height())
                : Figures.fill(
                        "at {} gates between {} and {} m.",
                        gates.size(),
                        gates.get(0).height(),
                        gates.get(gates.size() - 1).height());
    }

    private String decision() {
        MixingHeightResult.Status status = result.status();
        if (status == null) {
            return Figures.fill(
                    "No gate in the lowest {} m of the profile is known to be over or under the threshold.",
                    MixingHeightRule.BLIND_ZONE);
        }
        return switch (status) {
            case FOUND ->
                Figures.fill(
                        "ε falls under the threshold at {} m, and the next two known gates are under it.",
                        result.height());
            case BELOW_FIRST_GATE ->
                Figures.fill("ε is under the threshold at the lowest known gate, at {} m.", result.high());
            case ABOVE_RANGE ->
                Figures.fill(
                                "No two successive gates up to {} m are under the threshold. ",
                                lastKnown().height())
                        + above();
        };
    }

    private EpsilonResult lastKnown() {
        return known.get(known.size() - 1);
    }

    private String above() {
        int next = profile.indexOf(lastKnown()) + 1;
        return next == profile.size()
                ? "That is the last gate."
                : "The next gate is excluded: "
                        + profile.get(next).estimate().excluded().stream()
                                .sorted()
                                .map(Reason::label)
                                .collect(Collectors.joining(", "))
                        + ".";
    }

    private Plot plot() {
        List<EpsilonResult> valued =
                profile.stream().filter(gate -> gate.estimate().hasValue()).toList();
        List<EpsilonResult> limits =
                profile.stream().filter(gate -> gate.details().upperLimit() > 0).toList();
        List<Curve> curves = new ArrayList<>();
        curves.add(withIntervals(
                "ε, known", Role.FITTED, valued.stream().filter(known::contains).toList()));
        curves.add(withIntervals(
                "ε, beyond a gap",
                Role.OBSERVED,
                valued.stream().filter(gate -> !known.contains(gate)).toList()));
        curves.add(new Curve(
                "upper limit of noise",
                Role.DROPPED,
                each(limits, EpsilonResult::height),
                each(limits, gate -> gate.details().upperLimit())));
        double[] ends = {profile.get(0).height(), lastShown(limits, valued)};
        curves.add(new Curve("threshold", Role.MODEL, ends, new double[] {threshold, threshold}));
        if (result.low() < result.high()) {
            curves.add(Curve.range("bracket", result.low(), result.high()));
        } else if (result.low() > 0 || result.high() > 0) {
            curves.add(
                    result.low() > 0
                            ? Curve.mark("lower bound", result.low())
                            : Curve.mark("upper bound", result.high()));
        }
        if (!Double.isNaN(result.height())) {
            curves.add(Curve.mark("mixing height", result.height()));
        }
        return new Plot(
                "profile",
                "ε by height",
                "The values of probe-fit, with their 90 % intervals. A gate of noise counts as quiet only if its upper limit is under the threshold.",
                Axis.linear("Height", "m"),
                Axis.log("ε", "m²/s³"),
                curves);
    }

    /** The greatest height that has a point, or the top of a profile without any. */
    private double lastShown(List<EpsilonResult> limits, List<EpsilonResult> valued) {
        return Stream.concat(limits.stream(), valued.stream())
                .mapToDouble(EpsilonResult::height)
                .max()
                .orElse(profile.get(profile.size() - 1).height());
    }

    private static Curve withIntervals(String name, Role role, List<EpsilonResult> gates) {
        return new Curve(
                name,
                role,
                each(gates, EpsilonResult::height),
                each(gates, EpsilonResult::epsilon),
                each(gates, EpsilonResult::low),
                each(gates, EpsilonResult::high));
    }

    private static double[] each(List<EpsilonResult> gates, ToDoubleFunction<EpsilonResult> value) {
        return gates.stream().mapToDouble(value).toArray();
    }
}
