package io.eddystream.app.batch;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.app.Lifetime;
import io.eddystream.app.Text;
import io.eddystream.app.topics.DeadLettersCommand;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.broker.FatalFaults;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.ingest.batch.Batch;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.kafka.Drain;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.kafka.Running;
import io.eddystream.platform.kafka.Service;
import io.eddystream.platform.kafka.StoreTuning;
import io.eddystream.platform.kafka.StreamsService;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.qc.QcService;
import io.eddystream.schemas.FileOutcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * One run of a network's files through the whole pipeline, on a temporary broker. The results are available until it is
 * closed.
 */
public final class BatchRun implements AutoCloseable {

    private final Lifetime lifetime;
    private final Network network;
    private final KafkaSettings kafka;
    private final Progress progress;
    private final Running services = new Running();
    private final List<Pipe> stages = new ArrayList<>();
    private final AggregateService aggregate;
    private final List<String> deadLetters = new ArrayList<>();
    private Batch.Outcome input = new Batch.Outcome(List.of(), List.of());

    /**
     * Returns when the pipeline has drained.
     *
     * @param ignored folders that hold no input, whatever the patterns match
     * @param err where progress is shown
     * @throws io.eddystream.platform.network.ConfigurationException if a file pattern matches nothing
     */
    public static BatchRun of(Network network, List<Path> ignored, PrintWriter err) throws IOException {
        Batch batch = new Batch(network, ignored);
        Lifetime lifetime = new Lifetime();
        try (Progress progress = new Progress(err)) {
            progress.show("Starting Kafka");
            BatchRun run = new BatchRun(lifetime, network, progress);
            run.complete(batch);
            return run;
        } catch (IOException | RuntimeException e) {
            boolean full = TemporaryFolder.isFull(e);
            lifetime.close();
            if (full) {
                throw new IOException(TemporaryFolder.fullMessage(), e);
            }
            throw e;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A library that was not unpacked fails when the first store opens.
    private BatchRun(Lifetime lifetime, Network network, Progress progress) throws IOException {
        this.lifetime = lifetime;
        this.network = network;
        this.progress = progress;
        // Unpacking the stores' native library takes a while, and the broker starts on one core.
        CompletableFuture.runAsync(StoreTuning::new);
        Path folder = lifetime.ownFiles(new TemporaryFolder()).path();
        FatalFaults.handleWith(() -> Lifetime.abandon(
                TemporaryFolder.hasNoRoom() ? TemporaryFolder.fullMessage() : "Kafka has failed, as said above"));
        EmbeddedBroker broker = lifetime.own(
                EmbeddedBroker.start(folder.resolve("kafka"), EmbeddedBroker.freePort(), TopicTrimmer.BROKER));
        kafka = KafkaSettings.forOneRun(broker.address(), folder.resolve("state"));
        // Each stage has one thread, so further partitions would only slow the start.
        TopicPlan.of(1).create(kafka);
        lifetime.own(services);
        start(QcService.pipe(network));
        if (has(Kind.SONIC)) {
            start(EstimatorService.sonic(network, EstimatorOptions.FOR_ONE_RUN));
        }
        if (has(Kind.LIDAR)) {
            start(EstimatorService.lidar(network, EstimatorOptions.FOR_ONE_RUN));
        }
        aggregate = services.add(AggregateService.start(network, kafka, null));
        stages.add(AggregateService.pipe(network));
    }

    private boolean has(Kind kind) {
        return network.instruments().stream().anyMatch(instrument -> instrument.kind() == kind);
    }

    private void start(Pipe stage) {
        stages.add(stage);
        services.add(StreamsService.start(stage, kafka));
    }

    private void complete(Batch batch) {
        input = read(batch);
        try (Drain drain = new Drain(kafka)) {
            for (Pipe stage : stages) {
                drain.await(stage, () -> {
                    checkServices();
                    progress.show("Finishing " + stage.name());
                });
            }
        }
        AlikeLines letters = new AlikeLines(more -> "likewise " + Text.count(more, "more time"));
        DeadLettersCommand.each(kafka, letter -> {
            // A key is site/instrument, or starts so.
            String instrument = letter.getKey().replaceFirst("^([^/]*/[^/]*)/.*", "$1");
            letters.add(
                    instrument,
                    letter.getService() + AlikeLines.kindOf(letter.getReason()),
                    instrument + ": " + letter.getService() + ", " + letter.getOrigin() + ": " + letter.getReason());
        });
        deadLetters.addAll(letters.lines());
    }

    private Batch.Outcome read(Batch batch) {
        AtomicLong bytes = new AtomicLong();
        TopicTrimmer spool = new TopicTrimmer(kafka, stages);
        FutureTask<Batch.Outcome> reading = new FutureTask<>(() -> batch.publish(kafka, more -> {
            bytes.addAndGet(more);
            spool.awaitRoom();
        }));
        Thread reader = new Thread(reading, "ingest");
        reader.setDaemon(true);
        reader.start();
        String files = Text.count(batch.fileCount(), "file");
        long total = Math.max(1, batch.bytes());
        try (spool) {
            while (reader.isAlive()) {
                checkServices();
                spool.trimTopics();
                progress.show("Reading " + files + ": " + 100 * bytes.get() / total + " %");
                reader.join(200);
            }
            return reading.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while reading", e);
        } finally {
            reading.cancel(true);
        }
    }

    /**
     * Fails the run if a service has had an error. A service would retry without end, which suits a live network but
     * not a batch run on a full disk.
     */
    private void checkServices() {
        if (lifetime.ending()) {
            throw new IllegalStateException("stopped before the pipeline had drained");
        }
        for (Service service : services.all()) {
            if (!service.live() || service.lastFault().isPresent()) {
                throw new IllegalStateException(
                        service.name() + " failed", service.lastFault().orElse(null));
            }
        }
    }

    /** The outcome of each file. */
    List<FileReport> files() {
        return input.files();
    }

    /** The records of the {@link #files}, in the same order. */
    List<FileOutcome> outcomes() {
        return input.outcomes();
    }

    /** What the user should know about the run as a whole. */
    List<String> notices() {
        return Stream.concat(QcService.wakeNotices(network).stream(), input.notices().stream())
                .toList();
    }

    /** The results. */
    public Archive archive() {
        return aggregate.archive();
    }

    /** The records and windows that a service could not use, a line for each instrument and kind. */
    List<String> deadLetters() {
        return List.copyOf(deadLetters);
    }

    /** What was lost and what was not screened, a line each, for a command that prints no summary. */
    public Stream<String> problems() {
        return Stream.of(
                        files().stream()
                                .filter(file -> !file.problems().isEmpty())
                                .map(file -> file.status().label() + " " + file.file() + ": " + file.problem()),
                        notices().stream().map(notice -> "note: " + notice),
                        deadLetters.stream())
                .flatMap(lines -> lines)
                .map(Text::printable);
    }

    public boolean lostInput() {
        return !deadLetters.isEmpty() || input.lostInput();
    }

    @Override
    public void close() {
        lifetime.close();
    }
}
