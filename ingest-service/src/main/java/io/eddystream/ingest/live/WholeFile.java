package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.FileChecksum;
import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.FileReport;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads a file once, from its start to its end. The caller holds the file's {@link InstrumentState#lock}. */
final class WholeFile {
    private final InstrumentState instrumentState;
    private final String name;
    private final Path path;
    private final SharedProducer sharedProducer;

    WholeFile(InstrumentState instrumentState, String name, Path path, SharedProducer sharedProducer) {
        this.instrumentState = instrumentState;
        this.name = name;
        this.path = path;
        this.sharedProducer = sharedProducer;
    }

    /** Reads no further than the first block, and sends nothing. Returns the reports if there is no block. */
    Optional<List<FileReport>> reportsIfUseless() throws IOException {
        try {
            return Optional.of(Formats.readOrThrow(path, name, instrumentState.instrument(), (id, block) -> {
                throw new CancellationException();
            }));
        } catch (CancellationException hasBlock) {
            return Optional.empty();
        }
    }

    /** Sends every block, and returns once Kafka has acknowledged them. */
    List<FileReport> sendAll() throws IOException {
        FileStamp stamp = FileStamp.of(path).orElseThrow(() -> new NoSuchFileException(path.toString()));
        FileChecksum checksum = FileChecksum.of(path);
        FilePublisher publisher = publisher(stamp, FilePublisher.Mode.UPLOADED);
        List<FileReport> reports = read(publisher);
        publisher.finish(reports, stamp, checksum);
        return reports;
    }

    /**
     * Sends the blocks that Kafka lacks.
     *
     * @param pace run after each block that is sent
     * @param isFinal whether such reports may be published
     * @return whether the file is finished, which it is not if it has changed from this stamp
     */
    boolean sendChanges(FileStamp stamp, Consumer<RecordSender> pace, Predicate<List<FileReport>> isFinal)
            throws IOException {
        FilePublisher publisher = publisher(stamp, FilePublisher.Mode.WHOLE);
        publisher.pace(pace);
        List<FileReport> reports = read(publisher);
        if (stamp.isOf(path) && isFinal.test(reports)) {
            FileChecksum checksum = FileChecksum.of(path);
            if (stamp.isOf(path)) {
                publisher.finish(reports, stamp, checksum);
                return true;
            }
        }
        publisher.confirm();
        return false;
    }

    /** After a fault of the machine the file stays unfinished, and nothing is withdrawn. */
    private List<FileReport> read(FilePublisher publisher) throws IOException {
        try {
            return Formats.readOrThrow(path, name, instrumentState.instrument(), publisher);
        } catch (IOException e) {
            publisher.confirm();
            throw e;
        }
    }

    private FilePublisher publisher(FileStamp stamp, FilePublisher.Mode mode) throws IOException {
        return new FilePublisher(instrumentState, name, path, stamp, mode, sharedProducer);
    }
}
