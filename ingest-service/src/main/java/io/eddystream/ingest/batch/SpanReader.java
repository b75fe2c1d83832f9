package io.eddystream.ingest.batch;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Span;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** Reads an instrument's blocks for one span of time, from those of its files that can hold any. */
public final class SpanReader {
    /** An instrument with at most so many files and bytes is read whole, which costs no more than choosing. */
    private static final int FEW_FILES = 100;

    private static final long FEW_BYTES = 4 << 20;

    /** How the files are chosen. {@link FileFamily} has the rules. */
    public enum Search {
        /** By the order of their names, where their contents confirm it. */
        BY_NAMES,
        /** By the first record of each. */
        BY_STARTS,
        /** Every file is read to its end. */
        ALL_FILES
    }

    /**
     * What was found.
     *
     * @param blocks those whose minutes overlap the span
     * @param reports of the files that gave those blocks, and of the refused files near them
     * @param files how many files the instrument has
     * @param opened how many of them were opened, if only to look at their start
     * @param read how many were read further
     * @param before the latest minute before the span in which samples were seen
     * @param after the earliest such minute after it
     */
    public record Found(
            List<SpecificRecord> blocks,
            List<FileReport> reports,
            int files,
            int opened,
            int read,
            Optional<Instant> before,
            Optional<Instant> after) {}

    private SpanReader() {}

    /**
     * @param ignored folders whose files are no input
     * @throws io.eddystream.platform.network.ConfigurationException if a pattern matches nothing
     */
    public static Found read(Network network, Instrument instrument, Span span, List<Path> ignored, Search search) {
        List<InputFile> files = InputFiles.of(network, instrument, ignored);
        FileScanner scanner = new FileScanner(instrument, span, search == Search.ALL_FILES);
        if (search == Search.ALL_FILES
                || (files.size() <= FEW_FILES
                        && files.stream().mapToLong(InputFile::bytes).sum() <= FEW_BYTES)) {
            files.forEach(scanner::read);
        } else {
            FileFamily.of(files, scanner, span).forEach(family -> family.read(search == Search.BY_NAMES));
        }
        return scanner.found(files.size());
    }
}
