package io.eddystream.ingest.batch;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.BlockSink;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.source.Unpacker;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;

/** Looks at the starts of an instrument's files, and reads the chosen ones for the blocks of one span. */
final class FileScanner {
    /** Only a file of this many bytes is left before its end. The end of a smaller one costs little. */
    private static final long LARGE = 16 << 20;

    private final Instrument instrument;
    private final Span span;
    private final boolean whole;
    private final Map<InputFile, Starts> starts = new ConcurrentHashMap<>();
    private final Map<InputFile, Double> paces = new HashMap<>();
    private final List<SpecificRecord> blocks = new ArrayList<>();
    private final List<FileReport> reports = new ArrayList<>();
    private final LongAccumulator before = new LongAccumulator(Math::max, Long.MIN_VALUE);
    private final LongAccumulator after = new LongAccumulator(Math::min, Long.MAX_VALUE);

    /** The minute of a file's first block, or of each entry's in an archive, by the name that its blocks have. */
    record Starts(Map<String, Long> byEntry) {
        boolean isEmpty() {
            return byEntry.isEmpty();
        }

        long first() {
            return Collections.min(byEntry.values());
        }

        long last() {
            return Collections.max(byEntry.values());
        }
    }

    /** Ends the reading of a file or an entry. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Enough() {
            super(null, null, false, false);
        }
    }

    /** @param whole whether every entry of a file is read, and to its end */
    FileScanner(Instrument instrument, Span span, boolean whole) {
        this.instrument = instrument;
        this.span = span;
        this.whole = whole;
    }

    /** Reads a file up to its first block, unless that has been done. Several threads can call this at once. */
    Starts starts(InputFile file) {
        Starts known = starts.get(file);
        if (known == null) {
            Map<String, Long> byEntry = new HashMap<>();
            BlockSink first = (id, block) -> {
                byEntry.putIfAbsent(id.getSource(), seen(id));
                throw new Enough();
            };
            forEachEntry(file, entry -> true, first, report -> {}, bytes -> {});
            known = new Starts(byEntry);
            starts.put(file, known);
        }
        return known;
    }

    boolean knowsStarts(InputFile file) {
        return starts.containsKey(file);
    }

    /**
     * Keeps a file's blocks of the span, unless it has been read.
     *
     * @return the file's pace, in milliseconds of data for each byte
     */
    double read(InputFile file) {
        return paces.computeIfAbsent(file, this::readOnce);
    }

    private double readOnce(InputFile file) {
        Starts known = starts.getOrDefault(file, new Starts(Map.of()));
        Pass pass = new Pass(!whole && instrument.kind() == Kind.SONIC && file.bytes() >= LARGE);
        known.byEntry().values().forEach(pass.minutes::add);
        forEachEntry(file, entriesToRead(known), pass::accept, pass::finished, pass::advanced);
        return (double) pass.duration() / Math.max(1, Math.min(pass.bytesUsed, file.bytes()));
    }

    /**
     * In an archive, an entry is left out if it starts over a day after the span, or if the next entry with a name of
     * the same form starts over a day before it.
     */
    private Predicate<String> entriesToRead(Starts known) {
        Span near = span.widened(Span.DAY, Span.DAY);
        Map<String, Long> lastEarly = new HashMap<>();
        known.byEntry().forEach((entry, start) -> {
            if (start < near.start()) {
                lastEarly.merge(FileFamily.form(entry), start, Math::max);
            }
        });
        return entry -> {
            Long start = known.byEntry().get(entry);
            return start == null
                    || known.byEntry().size() == 1
                    || near.contains(start)
                    || start.equals(lastEarly.get(FileFamily.form(entry)));
        };
    }

    private void forEachEntry(
            InputFile file,
            Predicate<String> wanted,
            BlockSink sink,
            Consumer<FileReport> finished,
            LongConsumer progress) {
        Unpacker.Visitor visitor = new Unpacker.Visitor() {
            @Override
            public void visit(Source source) {
                if (wanted.test(source.name())) {
                    Reading reading = new Reading(source.name(), instrument, sink);
                    try {
                        finished.accept(Formats.read(source, reading));
                    } catch (Enough e) {
                        finished.accept(reading.reportSoFar());
                    }
                }
            }

            @Override
            public void failed(String entry, IOException cause) {
                finished.accept(Formats.unreadable(new Reading(entry, instrument, sink), cause));
            }
        };
        Unpacker.read(file.path(), file.name(), visitor, progress);
    }

    /** Notes the minute of a block, and returns it. */
    private long seen(BlockId id) {
        long minute = id.getMinute().toEpochMilli();
        if (minute + Span.MINUTE <= span.start()) {
            before.accumulate(minute);
        } else if (minute >= span.end()) {
            after.accumulate(minute);
        }
        return minute;
    }

    SpanReader.Found found(int files) {
        Set<InputFile> opened = new HashSet<>(starts.keySet());
        opened.addAll(paces.keySet());
        reports.sort(Comparator.comparing(FileReport::file));
        return new SpanReader.Found(
                blocks, reports, files, opened.size(), paces.size(), time(before.get()), time(after.get()));
    }

    private static Optional<Instant> time(long minute) {
        return Optional.of(minute).filter(Span.ALWAYS::contains).map(Instant::ofEpochMilli);
    }

    /** One reading of a file. */
    private final class Pass {
        private final boolean mayStop;
        /** The minutes in which the file is known to have samples. */
        private final LongStream.Builder minutes = LongStream.builder();

        private final Set<String> used = new HashSet<>();
        /** The latest minutes that have come in order, each as one block. */
        private Span unbroken = new Span(0, 0);

        private boolean hasSamples;
        private long bytesRead;
        private long bytesUsed = Long.MAX_VALUE;

        Pass(boolean mayStop) {
            this.mayStop = mayStop;
        }

        /** The milliseconds that the samples cover, with pauses of up to an hour. Call it once, at the end. */
        long duration() {
            long[] sorted = minutes.build().sorted().toArray();
            return IntStream.range(0, sorted.length)
                    .mapToLong(i -> i == 0 ? Span.MINUTE : Math.min(Span.HOUR, sorted[i] - sorted[i - 1]))
                    .sum();
        }

        void advanced(long bytes) {
            bytesRead += bytes;
        }

        void accept(BlockId id, SpecificRecord block) {
            Span minute = Span.holding(seen(id), Span.MINUTE);
            minutes.add(minute.start());
            hasSamples = true;
            if (minute.overlaps(span)) {
                blocks.add(block);
                used.add(id.getSource());
            }
            unbroken = minute.start() == unbroken.end() && id.getPart() == 0 ? unbroken.hull(minute) : minute;
            // A table's reader drops rows whose time its file has covered, so the rest can add nothing.
            if (mayStop && unbroken.contains(span.widened(Span.MINUTE, Span.MINUTE))) {
                // An archive reports no progress.
                bytesUsed = bytesRead > LARGE / 16 ? bytesRead : Long.MAX_VALUE;
                throw new Enough();
            }
        }

        void finished(FileReport report) {
            unbroken = new Span(0, 0);
            boolean refused = report.status() == FileReport.Status.REFUSED;
            // An archive's entries that hold no samples are mostly notes.
            if (used.contains(report.file()) || (refused && !hasSamples)) {
                reports.add(report);
            }
        }
    }
}
