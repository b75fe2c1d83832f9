package io.eddystream.aggregate.store;

import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Site;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.statistics.LogScale;
import io.eddystream.turbulence.statistics.Sun;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Makes the digests of a series from its stored results, joined with the site's stability and solar time. */
public final class DigestMaker {
    /** A window gets the stability at its middle, or at this time after its start if that is earlier. */
    public static final long STABILITY_REACH = 30 * Period.MINUTE;

    /** The largest size of a digest, well below Kafka's limit on the size of a record. */
    private static final int MAX_BYTES = 500_000;

    private static final int EPSILON = Table.EPSILON.column("epsilon");
    private static final int SPEED = Table.EPSILON.column("wind_speed");
    private static final int DIRECTION = Table.EPSILON.column("wind_direction");
    private static final int CLASS = Table.FLUX.column("stability");
    private static final int OBUKHOV = Table.FLUX.column("obukhov_length");

    private final Archive archive;
    private final SeriesId series;
    private final Optional<Double> longitude;
    private final List<SeriesId> fluxSeries = new ArrayList<>();

    public DigestMaker(Archive archive, SeriesId series) {
        this.archive = archive;
        this.series = series;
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
     * A hash of the digests' version and of the settings that this series' digests take from the network file. When it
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
        if (series.table() != Table.EPSILON) {
            return 0;
        }
        SiteInfo site = known.orElse(SiteInfo.unknown(series.site()));
        String settings = Objects.toString(site.longitude(), "") + "/" + String.join("/", site.stabilitySources());
        return (settings + "/" + Digest.VERSION).hashCode();
    }

    /** The ids of the sonics that give a site's stability class, the preferred sonic first. */
    public static List<String> stabilitySources(Optional<Site> site) {
        return site.map(Site::stabilitySources).orElse(List.of()).stream()
                .map(Instrument::id)
                .toList();
    }

    /** The digests of the windows that start in this hour; empty if there are no such windows. */
    public List<Digest> digests(long hour) {
        Map<IntBuffer, List<Profile>> byHeights = new LinkedHashMap<>();
        for (Profile result : archive.results(series, new Period(hour, hour + Period.HOUR))) {
            byHeights
                    .computeIfAbsent(IntBuffer.wrap(result.heights()), heights -> new ArrayList<>())
                    .add(result);
        }
        List<Profile> fluxes = byHeights.isEmpty() ? List.of() : classifiedFluxes(hour);
        List<Digest> digests = new ArrayList<>();
        for (List<Profile> alike : byHeights.values()) {
            int most = MAX_BYTES / (13 + 4 * alike.get(0).heights().length);
            for (int from = 0; from < alike.size(); from += most) {
                digests.add(digest(hour, alike.subList(from, Math.min(alike.size(), from + most)), fluxes));
            }
        }
        return digests;
    }

    /**
     * The flux results that can give a stability class to a window of this hour, those of the preferred sonic first.
     */
    private List<Profile> classifiedFluxes(long hour) {
        List<Profile> fluxes = new ArrayList<>();
        for (SeriesId source : fluxSeries) {
            for (Profile flux : archive.overlapping(source, new Period(hour, hour + Period.HOUR + STABILITY_REACH))) {
                if (Stability.labelled(flux.text(CLASS, 0)) != Stability.UNKNOWN) {
                    fluxes.add(flux);
                }
            }
        }
        return fluxes;
    }

    private Digest digest(long hour, List<Profile> results, List<Profile> fluxes) {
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
                new char[cells],
                new byte[cells],
                new byte[cells]);
        for (int window = 0; window < windows; window++) {
            Profile result = results.get(window);
            digest.starts()[window] = (int) (result.window().start() - hour);
            digest.lengths()[window] = (int) result.window().length();
            classify(digest, window, fluxes);
            fill(digest, window, result);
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

    private static void fill(Digest digest, int window, Profile result) {
        int[] reasons = result.reasons();
        for (int level = 0; level < reasons.length; level++) {
            int cell = level * digest.windows() + window;
            digest.codes()[cell] =
                    (char) (reasons[level] == 0 ? LogScale.code(result.number(EPSILON, level)) : reasons[level]);
            digest.speeds()[cell] = steps(result.number(SPEED, level) / Digest.SPEED_STEP);
            double direction = result.number(DIRECTION, level);
            digest.directions()[cell] = steps(
                    (direction < 0 || direction >= 360 ? Angles.wrap(direction) : direction) / Digest.DIRECTION_STEP);
        }
    }

    private static byte steps(double steps) {
        return (byte) (steps >= 0 ? (int) Math.min(steps, Digest.NO_WIND - 1) : Digest.NO_WIND);
    }
}
