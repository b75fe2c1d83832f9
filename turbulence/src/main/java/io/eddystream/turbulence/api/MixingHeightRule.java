package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.api.MixingHeightResult.Status;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The mixing height as the lowest height at which ε falls under a threshold (Vakkari et al. 2015, AMT 8, 1875; Banakh
 * et al. 2021, AMT 14, 1511).
 *
 * <p>It holds where the turbulence that reaches up from the ground is stronger than the threshold, and the air above it
 * is weaker and still holds aerosol. Turbulence from a cloud or a jet that touches the layer counts as part of it.
 *
 * @param threshold m²/s³
 */
public record MixingHeightRule(double threshold) {
    public static final MixingHeightRule DEFAULT = new MixingHeightRule(1e-4);

    /** A gap of more gates and more metres than these could hide the top. */
    private static final int GAP_GATES = 2;

    private static final double GAP_METRES = 100;

    /** Metres of a profile's bottom that can be missing, as in a lidar's blind zone. */
    static final double BLIND_ZONE = 200;

    /** A gate that is known to be over or under the threshold, and its place in the profile. */
    private record Gate(int index, EpsilonResult result) {
        double height() {
            return result.height();
        }

        /** For a gate of noise, its upper limit. */
        double valueOr(ToDoubleFunction<EpsilonResult> value) {
            return result.estimate().hasValue()
                    ? value.applyAsDouble(result)
                    : result.details().upperLimit();
        }
    }

    public MixingHeightRule {
        Arguments.within("threshold", threshold, 1e-7, 1e-1, "m2/s3");
    }

    /** A result for each window of a lidar's results, which are in order of time and height. */
    public List<MixingHeightResult> findEach(List<EpsilonResult> results) {
        return results.stream()
                .collect(Collectors.groupingBy(EpsilonResult::window, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::find)
                .toList();
    }

    /** @param profile the results of one window, from the lowest height up; not empty */
    public MixingHeightResult find(List<EpsilonResult> profile) {
        Arguments.require(!profile.isEmpty(), "a mixing height needs a profile with at least one height");
        TimeRange window = profile.get(0).window();
        List<Gate> gates = knownGates(profile);
        if (gates.isEmpty()) {
            return excluded(profile, profile.size());
        }
        Gate first = gates.get(0);
        if (first.height() - profile.get(0).height() > BLIND_ZONE) {
            return excluded(profile, first.index());
        }
        if (first.valueOr(EpsilonResult::epsilon) < threshold) {
            return new MixingHeightResult(
                    window, Status.BELOW_FIRST_GATE, Double.NaN, Double.NaN, first.height(), Set.of(), warnings(first));
        }
        Optional<Crossing> found = crossing(gates, EpsilonResult::epsilon);
        Optional<Crossing> lowest = crossing(gates, EpsilonResult::low);
        boolean surelyMixed = first.valueOr(EpsilonResult::low) >= threshold;
        if (found.isEmpty()) {
            // A last gate that is under the threshold alone decides nothing.
            Gate last = gates.get(gates.size() - 1);
            Gate top = last.valueOr(EpsilonResult::epsilon) < threshold ? gates.get(gates.size() - 2) : last;
            return new MixingHeightResult(
                    window, Status.ABOVE_RANGE, Double.NaN, top.height(), Double.NaN, Set.of(), warnings(top));
        }
        Crossing crossing = found.get();
        return new MixingHeightResult(
                window,
                Status.FOUND,
                crossing.height(),
                surelyMixed ? lowest.orElse(crossing).low() : Double.NaN,
                crossing(gates, EpsilonResult::high).map(Crossing::high).orElse(Double.NaN),
                Set.of(),
                warnings(crossing.over(), crossing.under()));
    }

    /** Adds the plot of the profile, and notes on what {@link #find} decides for it. */
    public void explain(List<EpsilonResult> profile, EvidenceCollector evidence) {
        List<EpsilonResult> known =
                knownGates(profile).stream().map(Gate::result).toList();
        new MixingHeightEvidence(threshold, profile, known, find(profile)).addTo(evidence);
    }

    /**
     * The top between two gates. Where ε falls abruptly the top can be anywhere between them, so the gates bound it.
     *
     * @param height by interpolation of ln ε
     */
    private record Crossing(Gate over, Gate under, double height) {
        double low() {
            return over.height();
        }

        double high() {
            return under.height();
        }
    }

    /** The first place where a gate over the threshold is followed by two under it. */
    private Optional<Crossing> crossing(List<Gate> gates, ToDoubleFunction<EpsilonResult> value) {
        for (int i = 0; i + 2 < gates.size(); i++) {
            double over = gates.get(i).valueOr(value);
            double under = gates.get(i + 1).valueOr(value);
            if (over >= threshold && under < threshold && gates.get(i + 2).valueOr(value) < threshold) {
                double share = Math.log(over / threshold) / Math.log(over / under);
                double from = gates.get(i).height();
                return Optional.of(new Crossing(
                        gates.get(i),
                        gates.get(i + 1),
                        from + share * (gates.get(i + 1).height() - from)));
            }
        }
        return Optional.empty();
    }

    /** The gates with a value, and those of noise whose upper limit is under the threshold, up to the first long gap. */
    private List<Gate> knownGates(List<EpsilonResult> profile) {
        List<Gate> gates = new ArrayList<>();
        for (int i = 0; i < profile.size(); i++) {
            EpsilonResult result = profile.get(i);
            if (result.estimate().hasValue() || result.details().upperLimit() < threshold) {
                Gate gate = new Gate(i, result);
                if (!gates.isEmpty() && isLongGap(gates.get(gates.size() - 1), gate)) {
                    break;
                }
                gates.add(gate);
            }
        }
        return gates;
    }

    private static boolean isLongGap(Gate below, Gate above) {
        return above.index() - below.index() - 1 > GAP_GATES && above.height() - below.height() > GAP_METRES;
    }

    /** No result, for the reasons of the lowest gates. */
    private static MixingHeightResult excluded(List<EpsilonResult> profile, int unknownGates) {
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        profile.subList(0, unknownGates).stream()
                .filter(gate -> gate.height() - profile.get(0).height() <= BLIND_ZONE)
                .forEach(gate -> reasons.addAll(gate.estimate().excluded()));
        return new MixingHeightResult(
                profile.get(0).window(), null, Double.NaN, Double.NaN, Double.NaN, Set.copyOf(reasons), Set.of());
    }

    private static Set<Warning> warnings(Gate... gates) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        for (Gate gate : gates) {
            warnings.addAll(gate.result().estimate().warnings());
        }
        return Set.copyOf(warnings);
    }
}
