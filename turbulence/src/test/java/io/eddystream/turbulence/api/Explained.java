package io.eddystream.turbulence.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A result of any method with its evidence. */
record Explained(String method, Set<Reason> excluded, Set<Warning> warnings, Evidence evidence) {
    static Explained of(String method, EpsilonResult result, Evidence evidence) {
        return new Explained(
                method, result.estimate().excluded(), result.estimate().warnings(), evidence);
    }

    static Curve curve(Plot plot, String name) {
        return plot.curves().stream()
                .filter(curve -> curve.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(plot.name() + " has no curve " + name));
    }

    /** The labels of its reasons and warnings. */
    List<String> words() {
        return Stream.concat(
                        excluded.stream().map(Reason::label), warnings.stream().map(Warning::label))
                .toList();
    }

    /** Asserts what holds for all evidence. */
    void check() {
        assertThat(evidence.notes().stream()
                        .map(Note::subject)
                        .filter(subject -> !subject.isEmpty())
                        .distinct())
                .as("the notes of %s: %s", method, evidence.notes())
                .containsExactlyInAnyOrderElementsOf(words());
        assertThat(evidence.plots().stream().map(Plot::name)).as(method).doesNotHaveDuplicates();
        evidence.plots().forEach(this::check);
        boolean hasFit = evidence.plots().stream()
                .flatMap(plot -> plot.curves().stream())
                .anyMatch(curve -> curve.role() == Role.MODEL || curve.role() == Role.NOISE);
        if (excluded.isEmpty() || excluded.equals(Set.of(Reason.TOWER_WAKE))) {
            assertThat(evidence.plots()).as(method).isNotEmpty();
        }
        if (!Set.of(Reason.NOISE, Reason.TOO_FEW_SAMPLES).containsAll(excluded)) {
            assertThat(hasFit).as("%s shows a fit despite %s", method, excluded).isFalse();
        }
    }

    private void check(Plot plot) {
        assertThat(plot.curves().stream().map(Curve::name))
                .as(method)
                .isNotEmpty()
                .doesNotHaveDuplicates();
        for (Curve curve : plot.curves()) {
            String place = method + " " + words() + ", " + plot.name() + ", " + curve.name();
            assertThat(Arrays.stream(curve.x()).allMatch(Double::isFinite))
                    .as(place)
                    .isTrue();
            assertThat(Stream.of(curve.y(), curve.low(), curve.high())
                            .flatMapToDouble(Arrays::stream)
                            .noneMatch(Double::isInfinite))
                    .as(place)
                    .isTrue();
        }
    }
}
