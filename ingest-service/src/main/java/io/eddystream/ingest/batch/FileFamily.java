package io.eddystream.ingest.batch;

import io.eddystream.ingest.files.FileOrder;
import io.eddystream.platform.network.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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
    /** How far a clock can step back within a file, as at the end of summer time. */
    private static final long STEP_BACK = Span.HOUR;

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
        Optional<FileSequence> named = tryNames ? FileSequence.byNames(byName, scanner, span) : Optional.empty();
        named.ifPresent(this::readNear);
        if (named.filter(FileSequence::knownStartsRise).isPresent()) {
            return;
        }
        FileSequence byStarts = FileSequence.byStarts(byName, scanner);
        if (byStarts.files().isEmpty()) {
            // Its report says why.
            scanner.read(byName.get(0));
        }
        readStrays(readNear(byStarts));
    }

    /** Reads the files that can reach the span, going back in time. Returns those, and the next one. */
    private Set<InputFile> readNear(FileSequence sequence) {
        List<InputFile> files = sequence.files();
        int end = sequence.firstAfter(span.end() + STEP_BACK);
        Set<InputFile> near = new HashSet<>(files.subList(end, Math.min(files.size(), end + 1)));
        double pace = 0;
        // No file that is still to come starts later than this.
        long latest = Long.MAX_VALUE;
        long usualBytes = 1;
        int next = end - 1;
        for (; next >= 0 && latest > span.start(); next--) {
            InputFile file = files.get(next);
            latest = scanner.starts(file).isEmpty()
                    ? latest
                    : scanner.starts(file).first();
            usualBytes = Math.max(1, file.bytes());
            pace = Math.max(pace, scanner.read(file));
            near.add(file);
        }
        // A file of one short scan stands for all the time until the next.
        pace = Math.max(pace, (double) sequence.usualStepBefore(end) / usualBytes);
        for (; next >= 0; next--) {
            InputFile file = files.get(next);
            // What a file has beyond the usual size counts twice, since it may be packed more tightly.
            long length = Math.max(leastLength, (long) (pace * Math.max(file.bytes(), 2 * file.bytes() - usualBytes)));
            if ((scanner.knowsStarts(file) || span.start() - latest <= length)
                    && !scanner.starts(file).isEmpty()) {
                latest = scanner.starts(file).first();
                if (reaches(scanner.starts(file), length)) {
                    pace = Math.max(pace, scanner.read(file));
                    near.add(file);
                }
            }
        }
        return near;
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
