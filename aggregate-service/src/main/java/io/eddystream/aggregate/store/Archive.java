package io.eddystream.aggregate.store;

import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Site;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Records;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Read access to the stored results of a network. No method holds more than one page or one hour of results in memory.
 */
public record Archive(Network network, Shelf shelf) {

    /** The sites of the network file in its order, and then those that are only in the store. */
    public List<SiteInfo> sites() {
        return Stream.concat(
                        network.sites().stream().map(SiteInfo::of),
                        storedSites().stream()
                                .filter(site -> network.site(site.id()).isEmpty()))
                .toList();
    }

    /** Those of {@link #sites} that have these ids, or all if there are none. It reads no other site's partition. */
    public List<SiteInfo> sites(Set<String> ids) {
        if (ids.isEmpty()) {
            return sites();
        }
        return Stream.concat(
                        network.sites().stream().map(Site::id).filter(ids::contains),
                        ids.stream().sorted())
                .distinct()
                .flatMap(id -> site(id).stream())
                .toList();
    }

    /** The sites of which anything is stored, by id, with the settings that they last had. */
    public List<SiteInfo> storedSites() {
        List<SiteInfo> sites = new ArrayList<>();
        for (String partition : shelf.partitions()) {
            shelf.scan(partition, StoreKeys.allSites(), SiteInfo::decode).forEach(sites::add);
        }
        sites.sort(Comparator.comparing(SiteInfo::id));
        return sites;
    }

    /** One of {@link #sites}. */
    public Optional<SiteInfo> site(String id) {
        return network.site(id)
                .map(SiteInfo::of)
                .or(() -> NetworkFile.isId(id)
                        ? first(id, StoreKeys.onlySite(id)).map(SiteInfo::decode)
                        : Optional.empty());
    }

    /** The instruments and levels of a site that have stored results, files, samples or corrections. */
    public SortedSet<String> storedInstruments(String site) {
        SortedSet<String> ids = new TreeSet<>(inputs(site).keySet());
        summaries(site).forEach(summary -> ids.add(summary.series().instrument()));
        corrections(site).forEach(correction -> ids.add(correction.getInstrument()));
        return ids;
    }

    /** Whether the site has any {@link #storedInstruments}. */
    public boolean holdsAnythingOf(String site) {
        return Stream.of(StoreKeys.summaries(site), StoreKeys.inputTotals(site), StoreKeys.corrections(site))
                .anyMatch(range -> first(site, range).isPresent());
    }

    private Optional<Page.Entry> first(String site, Range range) {
        return shelf.page(site, range, Page.Part.FIRST_ENTRY).entries().stream().findFirst();
    }

    /** The latest corrections of a site's instruments and levels, sorted by instrument and service. */
    public List<Correction> corrections(String site) {
        List<Correction> corrections = new ArrayList<>();
        shelf.scan(site, StoreKeys.corrections(site), entry -> (Correction) Records.decode(entry.value()))
                .forEach(corrections::add);
        return corrections;
    }

    /** The first by name of the pairs of an instrument's files that disagree. */
    public Optional<Conflict> firstConflict(String site, String instrument) {
        return first(site, StoreKeys.conflicts(site, instrument, null)).map(entry -> Conflict.decode(entry.value()));
    }

    /** The summaries of a site's series, sorted by table, instrument and method. */
    public List<Summary> summaries(String site) {
        List<Summary> summaries = new ArrayList<>();
        shelf.scan(site, StoreKeys.summaries(site), Summary::decode).forEach(summaries::add);
        return summaries;
    }

    public List<Summary> summaries(String site, Table table) {
        return summaries(site).stream()
                .filter(summary -> summary.series().table() == table)
                .toList();
    }

    /** The counts of the files and samples of each of a site's instruments that has any. */
    public Map<String, InputCounts> inputs(String site) {
        Map<String, InputCounts> inputs = new HashMap<>();
        for (Page.Entry entry : shelf.scan(site, StoreKeys.inputTotals(site), entry -> entry)) {
            inputs.put(StoreKeys.totalledInstrument(entry.key()), InputCounts.decode(entry.value()));
        }
        return inputs;
    }

    /** The outcomes of an instrument's files, in the order of their names as UTF-8. */
    public Iterable<FileOutcome> files(String site, String instrument) {
        return shelf.scan(site, StoreKeys.files(site, instrument, null), Archive::file);
    }

    static FileOutcome file(Page.Entry entry) {
        return (FileOutcome) Records.decode(entry.value());
    }

    /** The first by name of an instrument's files that gave no samples. */
    public Optional<FileOutcome> firstUnusedFile(String site, String instrument) {
        return first(site, StoreKeys.unusedFiles(site, instrument)).map(Archive::file);
    }

    /** The results whose window starts in the period, in order of start and end. */
    public Iterable<Profile> results(SeriesId series, Period period) {
        return shelf.scan(series.site(), StoreKeys.results(series, period), entry -> result(series, entry));
    }

    /** The results whose window overlaps a short period. */
    public List<Profile> overlapping(SeriesId series, Period period) {
        Range candidates = StoreKeys.results(series, new Period(period.start() - ResultKey.MAX_LENGTH, period.end()));
        List<Profile> results = new ArrayList<>();
        for (Page.Entry entry : shelf.scan(series.site(), candidates, entry -> entry)) {
            if (StoreKeys.window(entry.key()).end() > period.start()) {
                results.add(result(series, entry));
            }
        }
        return results;
    }

    /** The first of {@link #results}. */
    public Optional<Profile> first(SeriesId series, Period period) {
        return one(series, period, Page.Part.FIRST_ENTRY);
    }

    /** The last of {@link #results}. */
    public Optional<Profile> last(SeriesId series, Period period) {
        return one(series, period, Page.Part.LAST_ENTRY);
    }

    private Optional<Profile> one(SeriesId series, Period period, Page.Part part) {
        return shelf.page(series.site(), StoreKeys.results(series, period), part).entries().stream()
                .findFirst()
                .map(entry -> result(series, entry));
    }

    private static Profile result(SeriesId series, Page.Entry entry) {
        return Profile.decode(new ResultKey(series, StoreKeys.window(entry.key())), entry.value());
    }

    /** The starts of the hours in which a series has results. */
    public List<Long> hours(SeriesId series) {
        List<Long> hours = new ArrayList<>();
        Optional<Profile> next = first(series, Period.ALWAYS);
        while (next.isPresent()) {
            long hour = Period.hourOf(next.get().window().start());
            hours.add(hour);
            next = first(series, new Period(hour + Period.HOUR, Period.ALWAYS.end()));
        }
        return hours;
    }

    /** As below, for a series of ε. */
    public void digests(SeriesId series, Period period, Consumer<Digest> visitor) {
        digests(series, Quantity.EPSILON, period, visitor);
    }

    /**
     * Visits the digests of every hour that overlaps the period, in order. Digests that are out of date, or that are not
     * stored for this quantity, are computed from the results, so the visitor always sees current data.
     */
    public void digests(SeriesId series, Quantity quantity, Period period, Consumer<Digest> visitor) {
        Period hours = new Period(Period.hourOf(period.start()), period.end());
        Quantity source = quantity.source();
        if (!MainQuantities.DIGESTED.contains(source)) {
            new DigestMaker(this, series).scan(source, hours, visitor);
            return;
        }
        NavigableSet<Long> pending = new TreeSet<>();
        shelf.scan(series.site(), StoreKeys.pending(series, hours), entry -> StoreKeys.pendingHour(entry.key()))
                .forEach(pending::add);
        Iterable<Digest> stored = shelf.scan(series.site(), StoreKeys.digests(series, source, hours), Digest::decode);
        if (pending.isEmpty()) {
            stored.forEach(visitor);
            return;
        }
        DigestMaker maker = new DigestMaker(this, series);
        Consumer<Long> afresh =
                hour -> maker.digests(hour, List.of(source)).get(0).forEach(visitor);
        long reached = Long.MIN_VALUE;
        for (Digest digest : stored) {
            pending.subSet(reached, false, digest.hour(), true).forEach(afresh);
            reached = digest.hour();
            if (!pending.contains(reached)) {
                visitor.accept(digest);
            }
        }
        pending.tailSet(reached, false).forEach(afresh);
    }
}
