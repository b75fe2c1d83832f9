package io.eddystream.turbulence.trace;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The notes and plots of one result, recorded while a method computes it. Ordinary work passes {@link #OFF}, which
 * records nothing. A note is a sentence with a {@code {}} for each of its {@linkplain Figures figures}. For one thread.
 */
public final class Trace {
    public static final Trace OFF = new Trace();

    private final List<Note> notes = new ArrayList<>();
    private final List<Plot> data = new ArrayList<>();
    private final List<Plot> fit = new ArrayList<>();
    private boolean isCleared;

    /** Whether anything is recorded. Work that only serves the evidence is skipped otherwise. */
    public boolean isOn() {
        return this != OFF;
    }

    /** Notes the cause of a warning, and returns that warning. */
    public Warning warning(Warning warning, String cause, double... figures) {
        note(warning.label(), cause, figures);
        return warning;
    }

    /** Notes the cause of an exclusion, and returns its reason. */
    public Reason reason(Reason reason, String cause, double... figures) {
        note(reason.label(), cause, figures);
        return reason;
    }

    public void remark(String text, double... figures) {
        note("", text, figures);
    }

    /** Returns a result of {@link Estimate#of}, with a note if that found its numbers unusable. */
    public Estimate checked(Estimate estimate) {
        if (!estimate.hasValue()) {
            reason(Reason.NOISE, "The fit gave no positive, finite ε within a finite interval.");
        }
        return estimate;
    }

    /** Notes an exclusion that does not come from the samples, and withdraws the fit. */
    public void imposed(Reason reason) {
        clear(
                reason,
                switch (reason) {
                    case PRECIPITATION -> "Precipitation was reported for a time that this result's samples overlap.";
                    default -> "The settings exclude a time that this result's samples overlap.";
                });
    }

    /** Notes an exclusion that holds whatever the fit gave, and withdraws the fit. */
    public void clear(Reason reason, String cause, double... figures) {
        if (isOn()) {
            isCleared = true;
            reason(reason, cause, figures);
        }
    }

    /** Adds a plot of the measurements alone. Such plots are shown only if there is no fit to show. */
    public void showData(Plot plot) {
        if (isOn()) {
            data.add(plot);
        }
    }

    /** Adds a plot of the measurements with what was fitted to them. */
    public void showFit(Plot plot) {
        if (isOn()) {
            fit.add(plot);
        }
    }

    /**
     * Adds the evidence of another result that this one rests on.
     *
     * @param passedOn whether the other's notes on a warning also hold for this result
     */
    public void append(Trace other, Predicate<Warning> passedOn) {
        Set<String> dropped = Stream.of(Warning.values())
                .filter(passedOn.negate())
                .map(Warning::label)
                .collect(Collectors.toSet());
        other.notes.stream().filter(note -> !dropped.contains(note.subject())).forEach(notes::add);
        data.addAll(other.data);
        fit.addAll(other.fit);
        isCleared |= other.isCleared;
    }

    /**
     * Hands over the evidence of the final result. Notes on other reasons and warnings are left out, since a later
     * exclusion removes the warnings.
     */
    public void addTo(EvidenceCollector collector, Set<Reason> excluded, Set<Warning> warnings) {
        Set<String> subjects = new HashSet<>(Set.of(""));
        excluded.forEach(reason -> subjects.add(reason.label()));
        warnings.forEach(warning -> subjects.add(warning.label()));
        notes.stream().filter(note -> subjects.contains(note.subject())).forEach(collector::add);
        (isCleared || fit.isEmpty() ? data : fit).forEach(collector::add);
    }

    private void note(String subject, String text, double[] figures) {
        if (isOn()) {
            notes.add(new Note(subject, Figures.fill(text, figures)));
        }
    }
}
