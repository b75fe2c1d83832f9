package io.eddystream.aggregate.causes;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Says why instruments give few values or none, from the stored counts. The causes come in the order: files, scans, samples, windows.
 */
public final class Causes {
    /** A cause that concerns a smaller share is left out. */
    static final double NOTABLE = 0.1;

    /** A sonic's method with values in a smaller share of its rows gives few. */
    private static final double FEW_OF_A_SONIC = 0.5;

    /** The same for a lidar, whose far gates seldom have a signal. */
    private static final double FEW_OF_A_LIDAR = 0.25;

    private Causes() {}

    /** The causes by instrument, in the network file's order, for those of a site's instruments that have any. */
    public static Map<String, List<Cause>> of(Archive archive, Site site) {
        return of(archive, site, archive.summaries(site.id()), archive.inputs(site.id()));
    }

    /** As above, for a caller that has read the site's {@link Archive#summaries} and {@link Archive#inputs}. */
    public static Map<String, List<Cause>> of(
            Archive archive, Site site, List<Summary> summaries, Map<String, InputCounts> inputs) {
        Map<String, List<Cause>> all = new LinkedHashMap<>();
        for (Instrument instrument : site.instruments()) {
            List<Summary> own = summaries.stream()
                    .filter(summary -> summary.series().instrument().equals(instrument.id()))
                    .toList();
            InputCounts input = inputs.getOrDefault(instrument.id(), InputCounts.NONE);
            List<Cause> causes = new ArrayList<>(FileCauses.of(archive, instrument, input, !own.isEmpty()));
            if (instrument.kind() != Kind.MET) {
                causes.addAll(ofResults(instrument, input, own));
            }
            if (!causes.isEmpty()) {
                all.put(instrument.id(), List.copyOf(causes));
            }
        }
        return all;
    }

    private static List<Cause> ofResults(Instrument instrument, InputCounts input, List<Summary> series) {
        double few = instrument.kind() == Kind.LIDAR ? FEW_OF_A_LIDAR : FEW_OF_A_SONIC;
        List<Summary> poor = series.stream()
                .filter(summary -> summary.counts().availability() < few)
                .toList();
        List<Summary> epsilon = series.stream()
                .filter(summary -> summary.series().table() == Table.EPSILON)
                .toList();
        boolean noEpsilon =
                epsilon.stream().allMatch(summary -> summary.counts().estimates() == 0);
        List<Cause> causes = new ArrayList<>();
        if (input.samples() > 0 && epsilon.stream().allMatch(summary -> !hasRows(summary))) {
            NoWorkCause.of(instrument, input).ifPresent(causes::add);
        }
        // A sound lidar loses many samples, and a sound sonic hardly any.
        if (instrument.kind() == Kind.SONIC || noEpsilon || !poor.isEmpty()) {
            causes.addAll(SampleCauses.of(instrument.kind(), input, noEpsilon || !poor.isEmpty()));
        }
        causes.addAll(ExclusionCauses.of(instrument, input, poor));
        return causes;
    }

    private static boolean hasRows(Summary summary) {
        return summary.counts().estimates() + summary.counts().excluded() > 0;
    }
}
