package io.eddystream.aggregate.store;

import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Site;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.statistics.Sun;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Makes the digests of a series from its stored results, joined with the site's stability and solar time. */
public final class DigestMaker {
    /** A window gets the stability at its middle, or at this time after its start if that is earlier. */
    public static final long STABILITY_REACH = 30 * Period.MINUTE;

    /** The largest size of a digest, well below Kafka's limit on the size of a record. */
    private static final int MAX_BYTES = 500_000;

    /** The time for which {@link #scan} reads the fluxes at once. */
    private static final long SCANNED_FLUXES = 4 * Period.DAY;

    private static final int CLASS = Table.FLUX.column("stability");
    private static final int OBUKHOV = Table.FLUX.column("obukhov_length");

    private final Archive archive;
    private final SeriesId series;
    private final Optional<Double> longitude;
    private final int speedColumn;
    private final int directionColumn;
    private final List<SeriesId> fluxSeries = new ArrayList<>();

    public DigestMaker(Archive archive, SeriesId series) {
        this.archive = archive;
        this.series = series;
        this.speedColumn = Quantity.find(series.table(), "wind_speed")
                .map(Quantity::column)
                .orElse(-1);
        this.directionColumn = Quantity.find(series.table(), "wind_direction")
                .map(Quantity::column)
                .orElse(-1);
        Optional<SiteInfo> site = archive.site(series.site());
        this.longitude = site.map(SiteInfo::longitude);
        List<String> sources = site.map(SiteInfo::stabilitySources).orElse(List.of());
        List<Summary> stored = sources.isEmpty() ? List.of() : archive.summaries(series.site(), Table.FLUX);
        for (String source : sources) {
            stored.stream()
                    .map(Summary::series)
                    .filter(flux -> flux.instrument().equals(source))
                    .forEach(fluxSeries::add);
        }
    }

    /**
     * A hash of the digests' version and quantities, and of the settings that this series' digests take from the network file. When it
     * changes, the digests must be made again.
     */
    public static int basis(Archive archive, SeriesId series) {
        return basis(archive.site(series.site()), series);
    }

    /** As above, from the network file alone. */
    public static int basis(Network network, SeriesId series) {
        return basis(network.site(series.site()).map(SiteInfo::of), series);
    }

    private static int basis(Optional<SiteInfo> known, SeriesId series) {
        SiteInfo site = known.orElse(SiteInfo.unknown(series.site()));
        String settings = Objects.toString(site.longitude(), "") + "/" + String.join("/", site.stabilitySources());
        List<String> digested = MainQuantities.digested(series.table()).stream()
                .map(Quantity::name)
                .toList();
        return (settings + "/" + Digest.VERSION + digested).hashCode();
    }

    /** The ids of the sonics that give a site's stability class, the preferred sonic first. */
    public static List<String> stabilitySources(Optional<Site> site) {
        return site.map(Site::stabilitySources).orElse(List.of()).stream()
                .map(Instrument::id)
                .toList();
    }

    /** The digests of ε in the windows that start in this hour; empty if there are no such windows. */
    public List<Digest> digests(long hour) {
        return digests(hour, List.of(Quantity.EPSILON)).get(0);
    }

    /** For each of these quantities, the digests of the windows that start in this hour. */
    public List<List<Digest>> digests(long hour, List<Quantity> quantities) {
        Period period = new Period(hour, hour + Period.HOUR);
        List<Profile> results = new ArrayList<>();
        archive.results(series, period).forEach(results::add);
        return digests(hour, results, results.isEmpty() ? List.of() : classifiedFluxes(period), quantities);
    }

    /** Visits the digests of the hours that start in a period. It reads the results in one pass, and the fluxes by days. */
    void scan(Quantity quantity, Period hours, Consumer<Digest> visitor) {
        Period whole = new Period(hours.start(), Period.hourOf(hours.end() - 1) + Period.HOUR);
        Iterator<Profile> results = archive.results(series, whole).iterator();
        Profile next = results.hasNext() ? results.next() : null;
        Period classified = new Period(0, 0);
        List<Profile> fluxes = List.of();
        while (next != null) {
            long hour = Period.hourOf(next.window().start());
            List<Profile> inHour = new ArrayList<>();
            while (next != null && next.window().start() < hour + Period.HOUR) {
                inHour.add(next);
                next = results.hasNext() ? results.next() : null;
            }
            if (!classified.contains(hour)) {
                classified = new Period(hour, Math.min(whole.end(), hour + SCANNED_FLUXES));
                fluxes = classifiedFluxes(classified);
            }
            List<Profile> near = fluxes.stream()
                    .filter(flux ->
                            flux.window().end() > hour && flux.window().start() < hour + Period.HOUR + STABILITY_REACH)
                    .toList();
            digests(hour, inHour, near, List.of(quantity)).get(0).forEach(visitor);
        }
    }

    private List<List<Digest>> digests(
            long hour, List<Profile> results, List<Profile> fluxes, List<Quantity> quantities) {
        Map<IntBuffer, List<Profile>> byHeights = new LinkedHashMap<>();
        for (Profile result : results) {
            byHeights
                    .computeIfAbsent(IntBuffer.wrap(result.heights()), heights -> new ArrayList<>())
                    .add(result);
        }
        List<List<Digest>> digests = new ArrayList<>();
        quantities.forEach(quantity -> digests.add(new ArrayList<>()));
        for (List<Profile> alike : byHeights.values()) {
            int most = MAX_BYTES / (13 + 4 * alike.get(0).heights().length);
            for (int from = 0; from < alike.size(); from += most) {
                List<Profile> part = alike.subList(from, Math.min(alike.size(), from + most));
                Digest frame = withoutCodes(hour, part, fluxes);
                int[][] reasons = part.stream().map(Profile::reasons).toArray(int[][]::new);
                for (int index = 0; index < quantities.size(); index++) {
                    digests.get(index).add(frame.withCodes(DigestCodes.of(quantities.get(index), part, reasons)));
                }
            }
        }
        return digests;
    }

    /**
     * The flux results that can give a stability class to a window of these hours, those of the preferred sonic first.
     */
    private List<Profile> classifiedFluxes(Period hours) {
        List<Profile> fluxes = new ArrayList<>();
        for (SeriesId source : fluxSeries) {
            for (Profile flux : archive.overlapping(source, new Period(hours.start(), hours.end() + STABILITY_REACH))) {
                if (Stability.labelled(flux.text(CLASS, 0)) != Stability.UNKNOWN) {
                    fluxes.add(flux);
                }
            }
        }
        return fluxes;
    }

    /** What the digests of all quantities have in common. */
    private Digest withoutCodes(long hour, List<Profile> results, List<Profile> fluxes) {
        int windows = results.size();
        int[] heights = results.get(0).heights();
        int cells = windows * heights.length;
        Digest digest = new Digest(
                hour,
                longitude.map(Sun.at(hour + Period.HOUR / 2)::solarOffset).orElse(Digest.NO_SOLAR_TIME),
                heights,
                new int[windows],
                new int[windows],
                new byte[windows],
                new int[windows],
                new char[0],
                new byte[cells],
                new byte[cells]);
        for (int window = 0; window < windows; window++) {
            Profile result = results.get(window);
            digest.starts()[window] = (int) (result.window().start() - hour);
            digest.lengths()[window] = (int) result.window().length();
            classify(digest, window, fluxes);
            fillWind(digest, window, result);
        }
        return digest;
    }

    private static void classify(Digest digest, int window, List<Profile> fluxes) {
        long time = Math.min(digest.middle(window), digest.start(window) + STABILITY_REACH);
        digest.obukhovBits()[window] = Column.NO_NUMBER;
        for (Profile flux : fluxes) {
            if (flux.window().contains(time)) {
                digest.classes()[window] =
                        Stability.labelled(flux.text(CLASS, 0)).code();
                digest.obukhovBits()[window] = flux.cells()[OBUKHOV][0];
                return;
            }
        }
    }

    private void fillWind(Digest digest, int window, Profile result) {
        for (int level = 0; level < digest.heights().length; level++) {
            int cell = level * digest.windows() + window;
            digest.speeds()[cell] = steps(number(result, speedColumn, level) / Digest.SPEED_STEP);
            double direction = number(result, directionColumn, level);
            digest.directions()[cell] = steps(
                    (direction < 0 || direction >= 360 ? Angles.wrap(direction) : direction) / Digest.DIRECTION_STEP);
        }
    }

    /** @param column negative if the table lacks it */
    private static float number(Profile result, int column, int level) {
        return column < 0 ? Float.NaN : result.number(column, level);
    }

    private static byte steps(double steps) {
        return (byte) (steps >= 0 ? (int) Math.min(steps, Digest.NO_WIND - 1) : Digest.NO_WIND);
    }
}
