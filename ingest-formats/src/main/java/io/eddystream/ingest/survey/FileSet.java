package io.eddystream.ingest.survey;

import io.eddystream.ingest.files.FileOrder;
import io.eddystream.ingest.files.FileSearch;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files that one logger or lidar wrote.
 *
 * @param names in order of time
 * @param example the fullest of those that were read
 * @param onlyVertical whether those that were read are a lidar's, with no ray that could give a wind
 */
record FileSet(List<String> names, FileReport example, boolean onlyVertical) {

    /**
     * Groups a folder's files by instrument. Of files with similar names only three are read, unless these three
     * differ.
     */
    static List<FileSet> in(Path directory) {
        List<String> names = FileSearch.expand(directory, "**").stream()
                .map(path -> Map.entry(FileOrder.sortKey(directory, path), FileSearch.nameOf(directory, path)))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry::getValue))
                .map(Map.Entry::getValue)
                .toList();
        Map<String, List<FileSet>> byOrigin = new LinkedHashMap<>();
        for (List<String> alike : grouped(names, NamePatterns::shape).values()) {
            for (FileSet set : sampled(directory, alike)) {
                byOrigin.computeIfAbsent(set.origin(), origin -> new ArrayList<>())
                        .add(set);
            }
        }
        return byOrigin.values().stream().flatMap(FileSet::joined).toList();
    }

    private static List<FileSet> sampled(Path directory, List<String> names) {
        List<FileSet> read = Stream.of(0, names.size() / 2, names.size() - 1)
                .distinct()
                .map(i -> single(directory, names.get(i)))
                .toList();
        long origins = read.stream()
                .filter(FileSet::isReadable)
                .map(FileSet::origin)
                .distinct()
                .count();
        return origins > 1
                ? names.stream().map(name -> single(directory, name)).toList()
                : List.of(merged(names, read));
    }

    private static FileSet single(Path directory, String name) {
        List<FileReport> reports = Inspection.of(directory.resolve(name), name).stream()
                .map(Inspection::report)
                .toList();
        return new FileSet(
                List.of(name),
                fullest(reports.stream()),
                reports.stream()
                        .filter(report -> report.records() > 0)
                        .allMatch(report -> report.description().facts().containsKey(RaySummary.ONLY_VERTICAL)));
    }

    private static FileSet merged(List<String> names, List<FileSet> read) {
        return new FileSet(
                names,
                fullest(read.stream().map(FileSet::example)),
                read.stream().allMatch(FileSet::onlyVertical));
    }

    /**
     * Merges sets of the same origin. The same file name in two folders means two instruments, whatever the headers
     * say.
     */
    private static Stream<FileSet> joined(List<FileSet> sets) {
        Map<String, List<FileSet>> byFolder =
                grouped(sets, set -> folder(NamePatterns.shape(set.names().get(0))));
        List<String> bare = sets.stream()
                .flatMap(set -> set.names().stream())
                .map(name -> name.substring(folder(name).length()))
                .toList();
        boolean recurs = bare.stream().distinct().count() < bare.size();
        return (recurs ? byFolder.values().stream() : Stream.of(sets))
                .flatMap(FileSet::apartIfSimultaneous)
                .map(parts -> merged(
                        parts.stream().flatMap(set -> set.names().stream()).toList(), parts));
    }

    /** Files that hold other values for the same time are of different instruments, whatever the headers say. */
    private static Stream<List<FileSet>> apartIfSimultaneous(List<FileSet> sets) {
        List<List<FileSet>> instruments = new ArrayList<>();
        for (FileSet set : sets) {
            Optional<List<FileSet>> same = instruments.stream()
                    .filter(parts -> parts.stream().noneMatch(set::conflictsWith))
                    .findFirst();
            if (same.isEmpty()) {
                instruments.add(new ArrayList<>());
            }
            same.orElse(instruments.get(instruments.size() - 1)).add(set);
        }
        return instruments.stream();
    }

    /** The scans of a lidar that names itself can interleave, and a converted copy has the same means. Neither conflicts. */
    private boolean conflictsWith(FileSet other) {
        Description one = example.description();
        Description two = other.example.description();
        boolean namedLidar = one.facts().containsKey(Description.IDENTITY)
                && one.model().filter(model -> model.kind() == Kind.LIDAR).isPresent();
        if (!one.hasTimes() || !two.hasTimes() || namedLidar) {
            return false;
        }
        long shorter = Math.min(one.last() - one.first(), two.last() - two.first());
        long shared = Math.min(one.last(), two.last()) - Math.max(one.first(), two.first());
        return 2 * shared >= shorter && !one.columns().equals(two.columns());
    }

    /** The name of the file that is the example, or whose entry it is. */
    String exampleName() {
        return names.stream()
                .filter(name -> example.file().equals(name) || example.file().startsWith(name + "!"))
                .findFirst()
                .orElse(names.get(0));
    }

    boolean isReadable() {
        return example.records() > 0;
    }

    /** A text that is the same for all files of one logger table, or of one lidar. */
    private String origin() {
        Description description = example.description();
        String identity = description.facts().getOrDefault(Description.IDENTITY, "");
        if (isReadable() && !identity.isEmpty()) {
            return identity.toLowerCase(Locale.ROOT) + " " + description.model();
        }
        boolean lidar = isReadable() && description.model().isPresent();
        String shape = NamePatterns.shape(names.get(0));
        List<String> columns =
                description.columns().stream().map(Description.Column::name).toList();
        return lidar ? folder(shape) + description.model() : shape + columns;
    }

    /** With its closing slash; empty at the top. */
    static String folder(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    private static FileReport fullest(Stream<FileReport> reports) {
        return reports.max(Comparator.comparingLong(FileReport::records)).orElseThrow();
    }

    private static <T> Map<String, List<T>> grouped(List<T> items, Function<T, String> key) {
        return items.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
    }
}
