package io.eddystream.ingest.read;

import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.schemas.BlockId;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The context for reading one file or archive entry once: the instrument, the sink for blocks, and the problems found.
 */
public final class Reading {
    private final String source;
    private final @Nullable Instrument owner;
    private final BlockSink blocks;
    private final List<Flush> flushes = new ArrayList<>();
    private final Problems problems = new Problems();
    private final Description description = new Description();
    private long records;
    private String recognised = "";

    /** An action that emits the samples which a reader has buffered. */
    @FunctionalInterface
    public interface Flush {
        void run() throws IOException;
    }

    /**
     * @param source the file's path relative to the network file, or the upload's name, and any archive entry
     * @param owner whose file it is; null to survey a file of unknown origin
     */
    public Reading(String source, @Nullable Instrument owner, BlockSink blocks) {
        this.source = source;
        this.owner = owner;
        this.blocks = blocks;
    }

    public String source() {
        return source;
    }

    /**
     * The file's instrument; empty in a survey, which reads a file of unknown origin for {@code inspect} or
     * {@code init}.
     */
    public Optional<Instrument> instrument() {
        return Optional.ofNullable(owner);
    }

    /**
     * The file's instrument or, in a survey, a placeholder instrument of the model that the file suggests.
     *
     * @throws RefusedException if the file's instrument is of another kind
     */
    public Instrument instrumentOr(Model likely) throws RefusedException {
        description.model(likely);
        Instrument instrument =
                instrument().orElseGet(() -> Instrument.of("site", "instrument", Setup.of(likely, Settings.NONE)));
        if (instrument.kind() != likely.kind()) {
            throw wrongKind(likely.kind(), instrument);
        }
        return instrument;
    }

    /** The refusal of a file that holds the data of another kind of instrument. */
    private static RefusedException wrongKind(Kind found, Instrument instrument) {
        String owner = switch (found) {
            case SONIC -> "a sonic anemometer";
            case LIDAR -> "a lidar";
            case MET -> "a weather station";
        };
        return new RefusedException("this is the file of " + owner + ", but " + instrument.id() + " is a "
                + instrument.latest().model().label() + "; check its 'files' and 'model'");
    }

    /** Registers what {@link #flush} is to do. */
    public void onFlush(Flush action) {
        flushes.add(action);
    }

    /**
     * Makes the reader emit its incomplete blocks and continue. They are emitted again later, with more samples and the
     * same ids. Code that follows a growing file calls this on the reader's thread, from within the stream, before it
     * waits for more data.
     */
    public void flush() throws IOException {
        for (Flush action : flushes) {
            action.run();
        }
    }

    public Problems problems() {
        return problems;
    }

    public Description description() {
        return description;
    }

    /** Counts records that were kept: the rows of a table, the rays of a lidar. */
    public void count(long kept) {
        records += kept;
    }

    /** The identity of a block of this file, in the UTC minute that starts at these milliseconds since 1970. */
    public BlockId blockId(Instrument instrument, long minute, int part) {
        return new BlockId(instrument.site(), instrument.id(), Instant.ofEpochMilli(minute), source, part);
    }

    public void emit(BlockId id, SpecificRecord block) {
        try {
            blocks.accept(id, block);
        } catch (RuntimeException e) {
            throw new SinkFailure(e);
        }
    }

    /** Notes the file's format, for {@link #reportSoFar}. */
    public void recognise(String format) {
        recognised = format;
    }

    /** The report of a file that is still being read. */
    public FileReport reportSoFar() {
        return report(recognised);
    }

    /** What has been found so far. */
    public FileReport report(String format) {
        String id = instrument().map(Instrument::id).orElse("");
        String site = instrument().map(Instrument::site).orElse("");
        return new FileReport(source, site, id, format, records, problems.list(), description);
    }

    /** Wraps an exception from the sink, so that handlers do not report it as a problem of the file. */
    public static final class SinkFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final RuntimeException failure;

        SinkFailure(RuntimeException failure) {
            super(failure);
            this.failure = failure;
        }

        public RuntimeException failure() {
            return failure;
        }
    }
}
