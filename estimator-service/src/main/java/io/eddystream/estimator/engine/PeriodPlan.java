package io.eddystream.estimator.engine;

import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The periods to compute and the input to read, for a few periods of one method. It follows the methods' reach. */
final class PeriodPlan {
    private final Map<Kind, Catalogue> catalogues;
    private final Map<Instrument, Span> input = new LinkedHashMap<>();
    private final Map<Series, List<Span>> earlierWork = new LinkedHashMap<>();

    /** @param catalogues those of the sonics and of the lidars */
    PeriodPlan(Map<Kind, Catalogue> catalogues, List<PendingPeriods.AssignedPeriod> wanted) {
        this.catalogues = catalogues;
        wanted.forEach(this::addInputOf);
    }

    /** For each instrument that bears on the periods, the time of the blocks that do. */
    Map<Instrument, Span> input() {
        return input;
    }

    /** The series whose results the periods read, each with the spans in which those results' windows start. */
    Map<Series, List<Span>> earlierWork() {
        return earlierWork;
    }

    private void addInputOf(PendingPeriods.AssignedPeriod item) {
        MethodAssignment assignment = item.assignment();
        Site site = assignment.site();
        if (assignment.phase() == MethodAssignment.Phase.LEVEL) {
            assignment.instruments().forEach(boom -> addResults(boom, assignment.task(), item.share()));
            return;
        }
        if (!item.config().runs()) {
            return;
        }
        item.config().reach().forEach((kind, reach) -> {
            Span span = reach.of(item.period());
            // The stations give rain, weather and wind. None of their blocks bears on a time further off than this.
            site.instruments(Kind.MET)
                    .forEach(station ->
                            addBlocks(station, span.widened(InputWriter.RAIN_REACH, InputWriter.RAIN_REACH)));
            switch (kind) {
                case SAMPLES -> addBlocks(assignment.instrument(), span);
                case WIND -> site.named(assignment.windSource()).forEach(source -> addWind(source, span));
                case STABILITY -> site.stabilitySources().forEach(sonic -> addFluxes(sonic, span));
                case WEATHER -> {}
            }
        });
    }

    private void addBlocks(Instrument instrument, Span span) {
        input.merge(instrument, span, Span::hull);
    }

    private void addWind(Instrument source, Span span) {
        if (source.kind() == Kind.LIDAR) {
            addResults(source, LidarMethods.WIND.name(), span);
        } else if (source.kind() == Kind.SONIC) {
            addFluxes(source, span);
        }
    }

    /** Adds the fluxes whose windows overlap the span. */
    private void addFluxes(Instrument sonic, Span span) {
        long longest = sonic.setups().stream()
                .mapToLong(
                        setup -> Span.SECOND * setup.options(SonicMethods.FLUX).get(SonicMethods.Flux.WINDOW))
                .max()
                .orElseThrow();
        addResults(sonic, SonicMethods.FLUX.name(), span.widened(longest - 1, 0));
    }

    private void addResults(Instrument instrument, String task, Span starts) {
        MethodAssignment assignment = Objects.requireNonNull(catalogues.get(instrument.kind()))
                .find(new Series(instrument.site(), instrument.id(), task))
                .orElseThrow();
        earlierWork
                .computeIfAbsent(assignment.series(), absent -> new ArrayList<>())
                .add(starts);
        PendingPeriods.periods(assignment, starts).forEach(this::addInputOf);
    }
}
