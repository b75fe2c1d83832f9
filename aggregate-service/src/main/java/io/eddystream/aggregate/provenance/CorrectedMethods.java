package io.eddystream.aggregate.provenance;

import io.eddystream.aggregate.store.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The releases that changed a method's results, and the stored results that are older than they are. */
public final class CorrectedMethods {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    /**
     * @param release the first that has the correction
     * @param needsFiles whether it lies in reading or screening, so that the stored samples are not enough
     * @param fault what was wrong before it
     */
    private record Correction(String release, List<String> methods, boolean needsFiles, String fault) {}

    /** Add an entry for each change that makes earlier results wrong, with a row in docs/provenance.md. */
    private static final List<Correction> CORRECTIONS = List.of(
            new Correction(
                    "0.2.0",
                    List.of("probe-fit"),
                    false,
                    "a lidar's epsilon was too low in sheared air, and intervals were too narrow"),
            new Correction(
                    "0.2.0",
                    List.of("lidar-variance", "cone-structure", "sector-structure"),
                    false,
                    "some values that are far off had no warning"),
            new Correction(
                    "0.2.0",
                    List.of("wind", "autocovariance", "lidar-variance", "cone-structure", "sector-structure"),
                    true,
                    "sound but weak samples were dropped, and rain was missed without a gauge"),
            new Correction(
                    "0.2.0",
                    List.of("flux", "sonic-structure", "sonic-spectrum"),
                    true,
                    "repeated rows, dropouts to zero and dead channels gave wrong values; sound files gave the same"));

    private CorrectedMethods() {}

    /** A line for each site and correction that some of these series' results lack. It reads no result. */
    public static List<String> notices(Iterable<Summary> summaries) {
        Map<String, List<Summary>> bySite = new TreeMap<>();
        summaries.forEach(summary -> bySite.computeIfAbsent(summary.series().site(), site -> new ArrayList<>())
                .add(summary));
        List<String> notices = new ArrayList<>();
        bySite.forEach((site, ofSite) -> {
            for (Correction correction : CORRECTIONS) {
                List<Summary> affected = ofSite.stream()
                        .filter(summary -> earlierResults(summary, correction) > 0)
                        .toList();
                if (!affected.isEmpty()) {
                    notices.add(notice(site, correction, affected));
                }
            }
        });
        return notices;
    }

    private static long earlierResults(Summary summary, Correction correction) {
        if (!correction.methods().contains(summary.series().method())) {
            return 0;
        }
        return summary.versions().entrySet().stream()
                .filter(made -> Arrays.compare(numbers(made.getKey()), numbers(correction.release())) < 0)
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    /** The three numbers of a version's release. */
    private static int[] numbers(String version) {
        return NUMBER.matcher(version)
                .results()
                .limit(3)
                .map(MatchResult::group)
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    private static String notice(String site, Correction correction, List<Summary> affected) {
        String series = affected.stream()
                .map(summary -> earlierResults(summary, correction) + " of "
                        + summary.series().path() + " ("
                        + summary.series().table().label() + ")")
                .collect(Collectors.joining(", "));
        String command = "eddystream reprocess --site " + site;
        String commands = correction.needsFiles()
                ? command
                : affected.stream()
                        .map(summary ->
                                command + " --method " + summary.series().method())
                        .distinct()
                        .collect(Collectors.joining("; "));
        return "Stored results are older than a correction in " + correction.release() + " (" + correction.fault()
                + "): " + series + ". They stay as they are until you run: " + commands;
    }
}
