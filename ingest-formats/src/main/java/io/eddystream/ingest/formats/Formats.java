package io.eddystream.ingest.formats;

import io.eddystream.ingest.read.BlockSink;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problem.Severity;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.source.Unpacker;
import io.eddystream.platform.network.Instrument;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a file's format from its content, and reads the file. A problem with the file goes into its report, and is
 * never thrown. So does a fault of the machine, except in {@code readOrThrow}.
 */
public final class Formats {
    /** The start of a problem's text when the cause is a bug in a reader, and not the file. */
    public static final String READER_FAULT = "the reader failed, which is a fault of eddystream: ";

    private static final Problem UNKNOWN = new Problem(
            Severity.FATAL,
            Problem.WHOLE_FILE,
            "the content is of no format that eddystream reads: neither a table of numbers nor a lidar's file");

    private Formats() {}

    /**
     * Reads a file, after decompressing or unpacking it if necessary.
     *
     * @param name what reports and blocks call the file
     * @param instrument whose file it is; null to survey it
     * @return a report for the file, or one for each entry of an archive; never none
     */
    public static List<FileReport> read(Path file, String name, @Nullable Instrument instrument, BlockSink blocks) {
        return read(file, name, instrument, blocks, bytes -> {});
    }

    /** As above, and tells {@code progress} how many more bytes of the file, as it lies on disk, have been read. */
    public static List<FileReport> read(
            Path file, String name, @Nullable Instrument instrument, BlockSink blocks, LongConsumer progress) {
        return read(file, name, instrument, blocks, progress, new MachineFaults());
    }

    /**
     * Reads a file for a caller that can try again.
     *
     * @throws IOException for a fault of the machine, such as a full disk or a failed read
     */
    public static List<FileReport> readOrThrow(Path file, String name, Instrument instrument, BlockSink blocks)
            throws IOException {
        MachineFaults faults = new MachineFaults();
        List<FileReport> reports = read(file, name, instrument, blocks, bytes -> {}, faults);
        faults.rethrow();
        return reports;
    }

    /** The same for content that is already unpacked. */
    public static FileReport readOrThrow(Source source, Reading reading) throws IOException {
        MachineFaults faults = new MachineFaults();
        FileReport report = read(source, reading, faults);
        faults.rethrow();
        return report;
    }

    private static List<FileReport> read(
            Path file,
            String name,
            @Nullable Instrument instrument,
            BlockSink blocks,
            LongConsumer progress,
            MachineFaults faults) {
        List<FileReport> reports = new ArrayList<>();
        Unpacker.Visitor visitor = new Unpacker.Visitor() {
            @Override
            public void visit(Source source) {
                reports.add(read(source, new Reading(source.name(), instrument, blocks), faults));
            }

            @Override
            public void failed(String entry, IOException cause) {
                faults.meet(cause);
                reports.add(unreadable(new Reading(entry, instrument, blocks), cause));
            }
        };
        Unpacker.read(file, name, visitor, progress);
        if (reports.isEmpty()) {
            Problem empty = new Problem(Severity.FATAL, Problem.WHOLE_FILE, "the archive is empty");
            return List.of(only(empty, new Reading(name, instrument, blocks)));
        }
        if (reports.stream().allMatch(report -> report.records() == 0)) {
            return reports;
        }
        // Beside its data an archive often holds notes, and entries that another entry's reader has used.
        Problem stray = new Problem(Severity.NOTE, Problem.WHOLE_FILE, UNKNOWN.cause());
        return reports.stream()
                .filter(report -> report.records() > 0 || !report.problems().isEmpty())
                .map(report -> report.problems().contains(UNKNOWN)
                        ? only(stray, new Reading(report.file(), instrument, blocks))
                        : report)
                .toList();
    }

    /** Reads content that is already unpacked. This method throws only what the reading's sink throws. */
    public static FileReport read(Source source, Reading reading) {
        return read(source, reading, new MachineFaults());
    }

    private static FileReport read(Source source, Reading reading, MachineFaults faults) {
        String name = "";
        try {
            if (source.head().length == 0) {
                throw new RefusedException("the file is empty");
            }
            for (Format format : FormatList.FORMATS) {
                if (format.recognises(source)) {
                    name = format.name();
                    reading.recognise(name);
                    format.read(source, reading);
                    FileReport report = reading.report(name);
                    if (report.records() == 0 && report.problems().isEmpty() && !source.inArchive()) {
                        reading.problems().note(Problem.WHOLE_FILE, "the file has no records");
                    }
                    return reading.report(name);
                }
            }
            reading.problems().add(UNKNOWN);
        } catch (Reading.SinkFailure e) {
            throw e.failure();
        } catch (IOException e) {
            faults.meet(e);
            reading.problems().add(problem(e));
        } catch (UncheckedIOException e) {
            faults.meet(e);
            reading.problems().add(problem(Objects.requireNonNull(e.getCause())));
        } catch (RuntimeException e) {
            faults.meet(e);
            StackTraceElement[] trace = e.getStackTrace();
            String cause = READER_FAULT + e + (trace.length == 0 ? "" : " at " + trace[0]);
            reading.problems().add(new Problem(Severity.FATAL, Problem.WHOLE_FILE, cause));
        }
        return reading.report(name);
    }

    /** The report of a file or an entry that could not be unpacked. */
    public static FileReport unreadable(Reading reading, IOException cause) {
        return only(problem(cause), reading);
    }

    private static Problem problem(IOException cause) {
        return cause instanceof RefusedException refusal
                ? refusal.problem()
                : new Problem(
                        Severity.FATAL,
                        Problem.WHOLE_FILE,
                        Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
    }

    private static FileReport only(Problem problem, Reading reading) {
        reading.problems().add(problem);
        return reading.report("");
    }
}
