package io.eddystream.app.calibrate;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Stability;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.methods.VarianceOptions;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.calibration.Smoothed;
import io.eddystream.turbulence.calibration.Trial;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Compares a lidar's ε for each trial length with the ε of its site's sonics, by stability class and height. */
final class LidarSonicComparison {
    private static final int EPSILON = Table.EPSILON.column("epsilon");
    private static final int STABILITY = Table.FLUX.column("stability");

    private final Archive archive;
    private final Site site;
    private final double smoothing;
    private final double heightTolerance;
    private final SortedMap<Double, Smoothed> sonics = new TreeMap<>();
    private final NavigableMap<Long, StabilityPeriod> spells = new TreeMap<>();

    private record StabilityPeriod(long end, Stability stability) {}

    /**
     * @param smoothing seconds of running mean
     * @param heightTolerance how far a gate may lie from a sonic, as a share of the sonic's height
     */
    LidarSonicComparison(Archive archive, Site site, double smoothing, double heightTolerance) {
        this.archive = archive;
        this.site = site;
        this.smoothing = smoothing;
        this.heightTolerance = heightTolerance;
        site.stabilitySources().forEach(this::readStability);
        site.instruments(Kind.SONIC).forEach(this::readSonic);
    }

    /** The error curves by stability class and sonic height. A curve with no comparisons is left out. */
    Map<Stability, SortedMap<Double, List<Trial>>> curves(Instrument lidar, int[] lengths) {
        Map<Stability, SortedMap<Double, List<Trial>>> curves = new EnumMap<>(Stability.class);
        Stability.KNOWN.forEach(stability -> curves.put(stability, new TreeMap<>()));
        int step = lidar.latest().options(LidarMethods.VARIANCE).get(VarianceOptions.STEP);
        for (int length : lengths) {
            Map<Double, SortedMap<Long, Float>> gates = readLidar(TrialNetwork.id(lidar, length));
            sonics.forEach((height, sonic) -> {
                Smoothed gate = smoothed(gates.getOrDefault(height, new TreeMap<>()), step);
                curves.forEach((stability, byHeight) -> byHeight.computeIfAbsent(height, h -> new ArrayList<>())
                        .add(Trial.of(length, gate, sonic, time -> stabilityAt(time) == stability)));
            });
        }
        curves.values()
                .forEach(byHeight -> byHeight.values()
                        .removeIf(curve -> Trial.comparable(curve, 0).isEmpty()));
        return curves;
    }

    private void readStability(Instrument sonic) {
        for (Profile flux : results(Table.FLUX, sonic.id(), SonicMethods.FLUX.name())) {
            Stability stability = Stability.labelled(flux.text(STABILITY, 0));
            if (stability != Stability.UNKNOWN) {
                spells.putIfAbsent(
                        flux.window().start(), new StabilityPeriod(flux.window().end(), stability));
            }
        }
    }

    private Stability stabilityAt(double seconds) {
        long time = Math.round(seconds * Span.SECOND);
        Map.Entry<Long, StabilityPeriod> spell = spells.floorEntry(time);
        return spell != null && time < spell.getValue().end() ? spell.getValue().stability() : Stability.UNKNOWN;
    }

    /**
     * Reads a sonic's ε, or that of its level if it has one. Of several sonics at one height, the first with a value is
     * used.
     */
    private void readSonic(Instrument sonic) {
        Map<Double, SortedMap<Long, Float>> byHeight = new TreeMap<>();
        String subject = Objects.requireNonNullElse(sonic.level(), sonic.id());
        for (Profile result : results(Table.EPSILON, subject, SonicMethods.STRUCTURE.name())) {
            double height = height(result, 0);
            if (height > 0) {
                keep(byHeight, height, result, 0);
            }
        }
        int step = sonic.latest().options(SonicMethods.STRUCTURE).get(SonicMethods.Structure.STEP);
        byHeight.forEach((height, values) -> sonics.putIfAbsent(height, smoothed(values, step)));
    }

    /** The values of the gate nearest to each sonic's height. */
    private Map<Double, SortedMap<Long, Float>> readLidar(String id) {
        Map<Double, SortedMap<Long, Float>> byHeight = new TreeMap<>();
        for (Profile result : results(Table.EPSILON, id, LidarMethods.VARIANCE.name())) {
            for (double height : sonics.keySet()) {
                int nearest = 0;
                for (int level = 1; level < result.heights().length; level++) {
                    nearest = distance(result, level, height) < distance(result, nearest, height) ? level : nearest;
                }
                if (distance(result, nearest, height) <= heightTolerance * height) {
                    keep(byHeight, height, result, nearest);
                }
            }
        }
        return byHeight;
    }

    private static double distance(Profile result, int level, double height) {
        return Math.abs(height(result, level) - height);
    }

    private static double height(Profile result, int level) {
        return Objects.requireNonNullElse(Heights.metres(result.heights()[level]), Double.NaN);
    }

    private static void keep(Map<Double, SortedMap<Long, Float>> byHeight, double height, Profile result, int level) {
        float epsilon = result.number(EPSILON, level);
        if (!Float.isNaN(epsilon)) {
            byHeight.computeIfAbsent(height, h -> new TreeMap<>())
                    .put(result.window().middle(), epsilon);
        }
    }

    private Smoothed smoothed(SortedMap<Long, Float> values, int step) {
        return new Smoothed(
                values.keySet().stream()
                        .mapToDouble(time -> (double) time / Span.SECOND)
                        .toArray(),
                values.values().stream().mapToDouble(Float::doubleValue).toArray(),
                step,
                smoothing);
    }

    private Iterable<Profile> results(Table table, String instrument, String method) {
        return archive.results(new SeriesId(table, site.id(), instrument, method), Period.ALWAYS);
    }
}
