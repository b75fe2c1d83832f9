package io.eddystream.aggregate.report;

import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.analysis.MastSimilarity;
import io.eddystream.aggregate.climatology.Climatologies;
import io.eddystream.aggregate.climatology.Kind;
import io.eddystream.aggregate.climatology.View;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes the report's data for each site's profile of ε over its sonics, and their φε. */
final class ReportMasts {
    private static final int MOST = 6;

    /**
     * @param sonics the sonics and levels that have ε by the method
     * @param drawn the same, with each level in place of its sonics
     */
    private record Mast(String site, String method, Set<String> sonics, Set<String> drawn) {
        Filter filter(Set<String> instruments) {
            Filter all = Filter.ALL;
            return new Filter(Set.of(site), instruments, Set.of(method), all.period(), 1, all.highest());
        }
    }

    private ReportMasts() {}

    /** Writes the member {@code masts}, and returns how many it would hold without a limit. */
    static int write(Archive archive, JsonText json) {
        List<Mast> masts = archive.network().sites().stream()
                .flatMap(site -> mast(archive, site).stream())
                .toList();
        json.objects("masts", masts.stream().limit(MOST).toList(), mast -> {
            json.text("site", mast.site());
            json.text("method", mast.method());
            List<View> views = List.of(View.of(Kind.PROFILE));
            json.json(
                    "profile",
                    Climatologies.rows(archive, mast.filter(mast.drawn()), views, Coverage.MIN_AVAILABILITY)
                            ::writeJson);
            json.object("similarity", () -> {
                json.json("rows", MastSimilarity.rows(archive, mast.filter(mast.sonics()), null)::writeJson);
                json.json("published", MastSimilarity.published()::writeJson);
            });
        });
        return masts.size();
    }

    /** By the recommended method of the sonics that have a height and values of ε, if there are any. */
    private static Optional<Mast> mast(Archive archive, Site site) {
        List<Summary> series = archive.summaries(site.id(), Table.EPSILON).stream()
                .filter(summary ->
                        Arrays.stream(summary.coverage().availableHeights()).anyMatch(height -> height > 0))
                .filter(summary -> site.named(summary.series().instrument()).stream()
                        .anyMatch(instrument -> instrument.kind() == io.eddystream.platform.network.Kind.SONIC))
                .toList();
        return series.stream().min(Choices.BY_PREFERENCE).map(first -> {
            String method = first.series().method();
            Set<String> sonics = series.stream()
                    .map(Summary::series)
                    .filter(one -> one.method().equals(method))
                    .map(SeriesId::instrument)
                    .collect(Collectors.toSet());
            Set<String> drawn = sonics.stream()
                    .map(id -> site.instrument(id)
                            .map(Instrument::level)
                            .filter(sonics::contains)
                            .orElse(id))
                    .collect(Collectors.toSet());
            return new Mast(site.id(), method, sonics, drawn);
        });
    }
}
