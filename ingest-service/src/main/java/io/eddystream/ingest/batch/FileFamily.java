package io.eddystream.ingest.batch;

import io.eddystream.ingest.files.FileOrder;
import io.eddystream.platform.network.Span;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Files of one instrument whose names differ only in their numbers, and the choice of those that can hold samples of a
 * span. Such files come from one schedule, so they follow each other, and take about as many bytes for an hour of data.
 *
 * <p>A file is read if it starts within an hour of the span, if it is the last to start before that, or if it starts
 * earlier and is large enough to reach the span. A file whose first record has a wild time is found by its name.
 */
final class FileFamily {
    /** With more families than this, the names are told apart more coarsely, and in the end not at all. */
    private static final int MOST_FAMILIES = 64;
    /** How many files, spread over the family, must start in the order of their names. */
    private static final int SAMPLED = 12;
    /** How many files on each side of the span must do so too. */
    private static final int NEIGHBOURS = 6;
    /** How far a clock can step back within a file, as at the end of summer time. */
    private static final long STEP_BACK = Span.HOUR;
    /** The factor by which the time between two starts can exceed the usual. */
    private static final double SLACK = 1.5;

    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private final List<InputFile> byName;
    private final FileScanner scanner;
    private final Span span;
    /** A file that starts within this time before the span is read, whatever its size. */
    private final long leastLength;

    private FileFamily(List<InputFile> byName, FileScanner scanner, Span span, long leastLength) {
        this.byName = byName;
        this.scanner = scanner;
        this.span = span;
        this.leastLength = leastLength;
    }

    /** @param files sorted {@link InputFile#BY_TIME} */
    static List<FileFamily> of(List<InputFile> files, FileScanner scanner, Span span) {
        for (UnaryOperator<String> key : List.<UnaryOperator<String>>of(FileFamily::withoutTime, FileFamily::form)) {
            Map<String, List<InputFile>> families = files.stream()
                    .collect(Collectors.groupingBy(file -> key.apply(file.name()), TreeMap::new, Collectors.toList()));
            if (families.size() <= MOST_FAMILIES && families.size() <= Math.max(1, files.size() / 2)) {
                return families.values().stream()
                        .map(family -> new FileFamily(family, scanner, span, Span.HOUR))
                        .toList();
            }
        }
        // Files of several schedules may now be mixed, so the pace of one says little about another.
        return List.of(new FileFamily(files, scanner, span, Span.DAY));
    }

    /** A name without its numbers. */
    static String form(String name) {
        return NUMBER.matcher(name).replaceAll("#");
    }

    /** A path without its time and its folders' numbers. Other numbers can name a schedule, as in {@code User2}. */
    private static String withoutTime(String name) {
        int slash = name.lastIndexOf('/') + 1;
        Matcher time = FileOrder.TIME.matcher(name.substring(slash));
        return time.find() ? form(name.substring(0, slash)) + time.replaceFirst("#") : form(name);
    }

    /** @param tryNames whether the order of the names may stand for that of the starts, if the contents confirm it */
    void read(boolean tryNames) {
        if (tryNames && byName.size() > SAMPLED && namesAreInOrder()) {
            readNear(byName);
            if (knownStartsRise()) {
                return;
            }
        }
        List<InputFile> byStart = byName.parallelStream()
                .filter(file -> !scanner.starts(file).isEmpty())
                .sorted(Comparator.comparingLong(file -> scanner.starts(file).first()))
                .toList();
        if (byStart.isEmpty()) {
            // Its report says why.
            scanner.read(byName.get(0));
        }
        readStrays(readNear(byStart));
    }

    /** Whether files throughout the family start in the order of their names, and none is missing around the span. */
    private boolean namesAreInOrder() {
        IntStream.range(0, SAMPLED)
                .parallel()
                .forEach(i -> startFrom(byName, (int) ((byName.size() - 1L) * i / (SAMPLED - 1))));
        if (!knownStartsRise() || startFrom(byName, 0) == Long.MAX_VALUE) {
            return false;
        }
        long[] near = IntStream.range(
                        Math.max(0, firstAfter(byName, span.start()) - NEIGHBOURS),
                        Math.min(byName.size(), firstAfter(byName, span.end()) + NEIGHBOURS))
                .parallel()
                .mapToLong(index -> startFrom(byName, index))
                .filter(start -> start != Long.MAX_VALUE)
                .distinct()
                .toArray();
        return knownStartsRise() && !lacksFile(near);
    }

    /** Whether an unusually long time between two starts overlaps the span. The missing file may have another name. */
    private boolean lacksFile(long[] starts) {
        List<Span> steps = IntStream.range(1, starts.length)
                .mapToObj(i -> new Span(starts[i - 1], starts[i]))
                .sorted(Comparator.comparingLong(Span::length))
                .toList();
        if (steps.isEmpty()) {
            return false;
        }
        // A long step among the short ones can be part of the schedule, so the usual one is above the median.
        long usual = steps.get((steps.size() - 1) * 4 / 5).length();
        return steps.stream().anyMatch(step -> step.overlaps(span) && step.length() > SLACK * usual);
    }

    private boolean knownStartsRise() {
        long[] starts = byName.stream()
                .filter(scanner::knowsStarts)
                .map(scanner::starts)
                .filter(known -> !known.isEmpty())
                .mapToLong(FileScanner.Starts::first)
                .toArray();
        return IntStream.range(1, starts.length).allMatch(i -> starts[i - 1] <= starts[i]);
    }

    /** The start of the first file from this position on that has samples; the largest long if there is none. */
    private long startFrom(List<InputFile> files, int position) {
        for (InputFile file : files.subList(position, files.size())) {
            if (!scanner.starts(file).isEmpty()) {
                return scanner.starts(file).first();
            }
        }
        return Long.MAX_VALUE;
    }

    /** The position of the first file that starts after this time, by bisection. */
    private int firstAfter(List<InputFile> files, long time) {
        int low = 0;
        int high = files.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (startFrom(files, middle) > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /**
     * Reads the files that can reach the span, going back in time.
     *
     * @param files in the order of their starts
     * @return those that were read, and the next one
     */
    private Set<InputFile> readNear(List<InputFile> files) {
        int end = firstAfter(files, span.end() + STEP_BACK);
        Set<InputFile> near = new HashSet<>(files.subList(end, Math.min(files.size(), end + 1)));
        double pace = 0;
        long usualBytes = 0;
        long usualStep = usualStep(files.subList(Math.max(0, end - NEIGHBOURS), end));
        // No file from here back starts later than this.
        long latest = Long.MAX_VALUE;
        for (int i = end - 1; i >= 0; i--) {
            InputFile file = files.get(i);
            boolean lastBefore = latest > span.start();
            // What a file has beyond the usual size counts twice, since it may be packed more tightly.
            long length = Math.max(leastLength, (long) (pace * Math.max(file.bytes(), 2 * file.bytes() - usualBytes)));
            if (lastBefore || scanner.knowsStarts(file) || span.start() - latest <= length) {
                FileScanner.Starts starts = scanner.starts(file);
                latest = starts.isEmpty() ? latest : starts.first();
                if (lastBefore || (!starts.isEmpty() && reaches(starts, length))) {
                    pace = Math.max(pace, scanner.read(file));
                    usualBytes = lastBefore ? file.bytes() : usualBytes;
                    // A file of one short scan stands for all the time until the next.
                    pace = Math.max(
                            pace,
                            lastBefore && latest <= span.start() ? (double) usualStep / Math.max(1, usualBytes) : 0);
                    near.add(file);
                }
            }
        }
        return near;
    }

    /** The median time between the starts of these files; 0 if they are too few to tell. */
    private long usualStep(List<InputFile> files) {
        long[] starts = files.stream()
                .map(scanner::starts)
                .filter(known -> !known.isEmpty())
                .mapToLong(FileScanner.Starts::first)
                .toArray();
        long[] steps = IntStream.range(1, starts.length)
                .mapToLong(i -> starts[i] - starts[i - 1])
                .sorted()
                .toArray();
        return steps.length < 3 ? 0 : steps[(steps.length - 1) / 2];
    }

    private boolean reaches(FileScanner.Starts starts, long length) {
        return span.start() - starts.first() <= length || span.start() - starts.last() <= leastLength;
    }

    /** Reads the files that lie next to these by name, and start on the wrong side of them or have no samples. */
    private void readStrays(Set<InputFile> near) {
        for (int i = 1; i < byName.size(); i++) {
            InputFile earlier = byName.get(i - 1);
            InputFile later = byName.get(i);
            if (near.contains(earlier) != near.contains(later) && !startInOrder(earlier, later)) {
                scanner.read(near.contains(earlier) ? later : earlier);
            }
        }
    }

    private boolean startInOrder(InputFile earlier, InputFile later) {
        FileScanner.Starts one = scanner.starts(earlier);
        FileScanner.Starts other = scanner.starts(later);
        return !one.isEmpty() && !other.isEmpty() && one.first() <= other.first();
    }
}
