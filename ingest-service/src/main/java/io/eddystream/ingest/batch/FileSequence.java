package io.eddystream.ingest.batch;

import io.eddystream.platform.network.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Files in an order that is taken for that of their starts. It looks at the starts of as few as it can. */
final class FileSequence {
    /** How many files, spread over the sequence, must start in its order. */
    private static final int SAMPLED = 12;
    /** How many files on each side of a span must do so too. */
    private static final int NEIGHBOURS = 6;
    /** The factor by which the time between two starts can exceed the usual. */
    private static final double SLACK = 1.5;

    /** A date with its year last. */
    private static final Pattern DATE =
            Pattern.compile("(?<!\\d)([0-3]\\d)([-_.]?)([0-3]\\d)\\2((?:19|20)\\d\\d|\\d\\d)");
    /** The same with its year first, if it has the day first or the month first. */
    private static final List<String> REORDERED = List.of("$4$3$1", "$4$1$3");

    private final List<InputFile> files;
    private final FileScanner scanner;

    private FileSequence(List<InputFile> files, FileScanner scanner) {
        this.files = files;
        this.scanner = scanner;
    }

    /** The files that have samples, after a look at the start of each. */
    static FileSequence byStarts(List<InputFile> files, FileScanner scanner) {
        return new FileSequence(
                files.parallelStream()
                        .filter(file -> !scanner.starts(file).isEmpty())
                        .sorted(Comparator.comparingLong(
                                file -> scanner.starts(file).first()))
                        .toList(),
                scanner);
    }

    /**
     * An order of the names in which files throughout the sequence start, and none is missing around the span.
     *
     * @param byName sorted {@link InputFile#BY_TIME}
     */
    static Optional<FileSequence> byNames(List<InputFile> byName, FileScanner scanner, Span span) {
        if (byName.size() <= SAMPLED) {
            return Optional.empty();
        }
        return Stream.concat(Stream.of(byName), REORDERED.stream().map(date -> byDate(byName, date)))
                .map(files -> new FileSequence(files, scanner))
                .filter(sequence -> sequence.isConfirmed(span))
                .findFirst();
    }

    private static List<InputFile> byDate(List<InputFile> files, String reordered) {
        return files.stream()
                .map(file -> Map.entry(
                        DATE.matcher(String.valueOf(file.path().getFileName())).replaceFirst(reordered), file))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    List<InputFile> files() {
        return files;
    }

    private boolean isConfirmed(Span span) {
        IntStream.range(0, SAMPLED).parallel().forEach(i -> startFrom((int) ((files.size() - 1L) * i / (SAMPLED - 1))));
        if (!knownStartsRise() || startFrom(0) == Long.MAX_VALUE) {
            return false;
        }
        List<Span> steps = steps(firstAfter(span.start()) - NEIGHBOURS, firstAfter(span.end()) + NEIGHBOURS);
        // A long step among the short ones can be part of the schedule, so the usual one is above the median.
        long usual = steps.isEmpty() ? 0 : steps.get((steps.size() - 1) * 4 / 5).length();
        // A file that is missing here may have another name.
        return knownStartsRise()
                && steps.stream().noneMatch(step -> step.overlaps(span) && step.length() > SLACK * usual);
    }

    /** The median time between the starts of the files just before a position; 0 if they are too few to tell. */
    long usualStepBefore(int position) {
        List<Span> steps = steps(position - NEIGHBOURS, position);
        return steps.size() < 3 ? 0 : steps.get((steps.size() - 1) / 2).length();
    }

    /** The times between the starts of the files at these positions, the shortest first. */
    private List<Span> steps(int from, int to) {
        long[] starts = IntStream.range(Math.max(0, from), Math.min(files.size(), to))
                .parallel()
                .mapToLong(this::startFrom)
                .filter(start -> start != Long.MAX_VALUE)
                .distinct()
                .toArray();
        return IntStream.range(1, starts.length)
                .mapToObj(i -> new Span(starts[i - 1], starts[i]))
                .sorted(Comparator.comparingLong(Span::length))
                .toList();
    }

    /** Whether the files that have been looked at start in this order. */
    boolean knownStartsRise() {
        long[] starts = files.stream()
                .filter(scanner::knowsStarts)
                .map(scanner::starts)
                .filter(known -> !known.isEmpty())
                .mapToLong(FileScanner.Starts::first)
                .toArray();
        return IntStream.range(1, starts.length).allMatch(i -> starts[i - 1] <= starts[i]);
    }

    /** The start of the first file from this position on that has samples; the largest long if there is none. */
    private long startFrom(int position) {
        for (InputFile file : files.subList(position, files.size())) {
            if (!scanner.starts(file).isEmpty()) {
                return scanner.starts(file).first();
            }
        }
        return Long.MAX_VALUE;
    }

    /** The position of the first file that starts after this time, by bisection. */
    int firstAfter(long time) {
        int low = 0;
        int high = files.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (startFrom(middle) > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
