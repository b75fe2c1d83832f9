package io.eddystream.app.calibrate;

import io.eddystream.aggregate.store.Stability;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.StabilityLengths;
import io.eddystream.platform.methods.VarianceOptions;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Value;
import io.eddystream.turbulence.calibration.Trial;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Prints a lidar's error curves as comments, and then its table of sample lengths.
 *
 * @param leastCompared seconds of comparison that an entry of the table needs
 */
record LengthReport(double leastCompared, PrintWriter out) {
    private static final double SECONDS_PER_HOUR = 3600;

    /** Returns whether any length was found. */
    boolean print(Instrument lidar, int[] lengths, Map<Stability, SortedMap<Double, List<Trial>>> curves) {
        out.println("# " + lidar.key());
        Map<Stability, SortedMap<Double, Double>> table = new EnumMap<>(Stability.class);
        if (curves.values().stream().allMatch(Map::isEmpty)) {
            out.println("# No sample lengths: lidar-variance never had values near a sonic's height while that sonic");
            out.println("# had them too and the stability was known. Check the heights, times and wind of both.");
        } else {
            out.println("# Median error against the sonic, in %, by sample length in seconds; * marks the least.");
            out.println("# class     height  hours"
                    + Arrays.stream(lengths)
                            .mapToObj(length -> cell(length + " "))
                            .collect(Collectors.joining())
                            .stripTrailing());
            curves.forEach((stability, byHeight) -> byHeight.forEach((height, curve) -> {
                out.println(row(stability, height, curve));
                Trial.best(curve, leastCompared)
                        .ifPresent(best -> table.computeIfAbsent(stability, s -> new TreeMap<>())
                                .put(height, best.length()));
            }));
        }
        if (!table.isEmpty()) {
            printTable(table, lidar.latest().options(LidarMethods.VARIANCE).get(VarianceOptions.STABILITY_LENGTHS));
        }
        out.println();
        return !table.isEmpty();
    }

    private String row(Stability stability, double height, List<Trial> curve) {
        List<Trial> comparable = Trial.comparable(curve, 0);
        Optional<Trial> best = Trial.best(curve, leastCompared);
        double hours = curve.stream().mapToDouble(Trial::compared).max().orElse(0) / SECONDS_PER_HOUR;
        StringBuilder row = new StringBuilder(
                String.format(Locale.ROOT, "# %-8s %7s %6.1f", stability.label(), Value.plain(height), hours));
        for (Trial trial : curve) {
            String mark = best.equals(Optional.of(trial)) ? "*" : " ";
            row.append(cell(comparable.contains(trial) ? Math.round(100 * trial.error()) + mark : "- "));
        }
        if (best.isEmpty()) {
            row.append(" too little to choose from");
        } else if (comparable.indexOf(best.get()) % (comparable.size() - 1) == 0) {
            row.append(" at the end of the range");
        }
        return row.toString().stripTrailing();
    }

    /**
     * Prints the table. The network file needs both stable and unstable lengths, so a class without data keeps its
     * current lengths.
     */
    private void printTable(Map<Stability, SortedMap<Double, Double>> table, StabilityLengths inForce) {
        out.println("methods:");
        out.println("  lidar-variance:");
        out.println("    sample-length: stability");
        out.println("    stability-lengths:");
        for (Stability stability : Stability.KNOWN) {
            SortedMap<Double, Double> found = table.get(stability);
            String start = "      " + stability.label() + ": ";
            if (found != null) {
                out.println(start + entries(found));
            } else if (stability != Stability.NEUTRAL) {
                out.println(start + entries(inForce.of(stability.label())) + "  # not calibrated, left as it was");
            }
        }
    }

    private static String entries(SortedMap<Double, Double> lengths) {
        return lengths.entrySet().stream()
                .map(entry -> Value.plain(entry.getKey()) + ": " + Value.plain(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String cell(String text) {
        return String.format(Locale.ROOT, " %5s", text);
    }
}
