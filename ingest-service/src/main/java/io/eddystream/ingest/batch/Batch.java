package io.eddystream.ingest.batch;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.BlockSink;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.RainNotice;
import io.eddystream.platform.network.Site;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** All the files of a network, to be read once. */
public final class Batch {
    /**
     * The order in which kinds of instrument are read. Rain withdraws estimates, and a sonic's stability changes a
     * lidar's estimates, so with this order each is computed only once.
     */
    private static final List<Kind> ORDER = List.of(Kind.MET, Kind.SONIC, Kind.LIDAR);

    private static final int MOST_READERS = 4;

    /**
     * @param files by site, instrument and file
     * @param notices what the user should be told about the whole run
     * @param outcomes the records of the same files, in the same order
     */
    public record Outcome(List<FileReport> files, List<String> notices, List<FileOutcome> outcomes) {
        /** The constructor of release 0.1.0. */
        public Outcome(List<FileReport> files, List<String> notices) {
            this(
                    files,
                    notices,
                    files.stream().map(file -> FileOutcomes.of(file, "")).toList());
        }

        public boolean lostInput() {
            return files.stream().anyMatch(FileReport::lostInput);
        }
    }

    private record InstrumentFiles(Instrument instrument, List<InputFile> files) {}

    private record ReadFile(FileReport report, FileOutcome outcome) {}

    private final Network network;
    private final List<InstrumentFiles> shares = new ArrayList<>();

    /**
     * Finds the files.
     *
     * @param ignored folders whose files are no input, such as the one for the results
     * @throws ConfigurationException if a pattern matches nothing, or no instrument has one
     */
    public Batch(Network network, List<Path> ignored) {
        this.network = network;
        for (Instrument instrument : network.instruments()) {
            shares.add(new InstrumentFiles(instrument, InputFiles.of(network, instrument, ignored)));
        }
        if (fileCount() == 0) {
            throw new ConfigurationException(
                    "no instrument of the network file has 'files', so there is nothing to read");
        }
    }

    /** A file counts once for each instrument that reads it. */
    public int fileCount() {
        return shares.stream().mapToInt(share -> share.files().size()).sum();
    }

    /** The total size of the files, which is the sum of all progress reports. */
    public long bytes() {
        return shares.stream()
                .flatMap(share -> share.files().stream())
                .mapToLong(InputFile::bytes)
                .sum();
    }

    /**
     * Reads every file, and returns once Kafka has acknowledged every block and each file's outcome.
     *
     * @param progress told, from several threads, how many more bytes have been read
     * @throws org.apache.kafka.common.KafkaException if a block was not acknowledged
     */
    public Outcome publish(KafkaSettings kafka, LongConsumer progress) throws InterruptedException {
        try (BlockPublisher publisher = new BlockPublisher(kafka)) {
            Outcome outcome = read(publisher, progress);
            outcome.outcomes().forEach(publisher::send);
            publisher.flush();
            return outcome;
        }
    }

    /** As {@link #publish}, into a sink that several threads can use at once. */
    public Outcome read(BlockSink blocks, LongConsumer progress) throws InterruptedException {
        Set<String> gauged = ConcurrentHashMap.newKeySet();
        BatchChecksums checksums = new BatchChecksums();
        List<ReadFile> reports = new ArrayList<>();
        ExecutorService readers = Executors.newFixedThreadPool(
                Math.min(MOST_READERS, Runtime.getRuntime().availableProcessors()),
                task -> new Thread(task, "file-reader"));
        try {
            for (Kind kind : ORDER) {
                List<Callable<List<ReadFile>>> tasks = shares.stream()
                        .filter(share -> share.instrument().kind() == kind)
                        .<Callable<List<ReadFile>>>map(share -> () -> read(share, blocks, progress, gauged, checksums))
                        .toList();
                for (Future<List<ReadFile>> done : readers.invokeAll(tasks)) {
                    reports.addAll(done.get());
                }
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            readers.shutdownNow();
        }
        reports.sort(Comparator.comparing(
                ReadFile::report,
                Comparator.comparing(FileReport::site)
                        .thenComparing(FileReport::instrument)
                        .thenComparing(FileReport::file)));
        return new Outcome(
                reports.stream().map(ReadFile::report).toList(),
                notices(gauged),
                reports.stream().map(ReadFile::outcome).toList());
    }

    private static List<ReadFile> read(
            InstrumentFiles share,
            BlockSink blocks,
            LongConsumer progress,
            Set<String> gauged,
            BatchChecksums checksums) {
        ConflictDetector clashes = new ConflictDetector();
        FileMinutes minutes = new FileMinutes();
        BlockSink watched = (id, block) -> {
            clashes.look(id, block);
            if (block instanceof MetBlock met && hasRainReading(met)) {
                gauged.add(id.getSite());
            }
            minutes.add(id);
            blocks.accept(id, block);
        };
        List<ReadFile> reports = new ArrayList<>();
        for (InputFile file : share.files()) {
            BatchChecksums.State before = BatchChecksums.State.of(file.path());
            List<FileReport> entries = Formats.read(file.path(), file.name(), share.instrument(), watched, progress);
            FileChecksum checksum = checksums.of(before).orElse(null);
            for (FileReport entry : entries) {
                FileReport report = clashes.addedTo(entry);
                reports.add(new ReadFile(report, FileOutcomes.of(report, "", checksum, minutes)));
            }
        }
        return reports;
    }

    private List<String> notices(Set<String> gauged) {
        Predicate<Site> hasStation = site -> !site.instruments(Kind.MET).isEmpty();
        return Stream.of(
                        shares.stream()
                                .filter(share -> share.files().isEmpty())
                                .map(share -> share.instrument().key() + " has no 'files', so nothing was read for it"),
                        RainNotice.of(network, "no rain gauge", hasStation.negate()).stream(),
                        RainNotice.of(
                                network, "no readings of rain", hasStation.and(site -> !gauged.contains(site.id())))
                                .stream())
                .flatMap(notices -> notices)
                .toList();
    }

    private static boolean hasRainReading(MetBlock block) {
        for (float rain : Packed.floats(block.getRain())) {
            if (!Float.isNaN(rain)) {
                return true;
            }
        }
        return false;
    }
}
