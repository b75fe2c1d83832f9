package io.eddystream.ingest.live;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Service;
import io.eddystream.platform.network.Network;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The ingest service: it watches the network's files and takes uploads, until it is closed. */
public final class LiveIngest implements Service {
    public static final String NAME = "ingest";

    private final SharedProducer patient;
    private final SharedProducer prompt;
    private final FileDispatcher dispatcher;
    private final Uploads uploads;
    private final List<Gauge> gauges;

    LiveIngest(Network network, Path state, IngestTimings timings, SharedProducer patient, SharedProducer prompt) {
        Path root = state.resolve(NAME);
        List<InstrumentState> instrumentStates = network.instruments().stream()
                .map(instrument -> new InstrumentState(instrument, root))
                .toList();
        this.patient = patient;
        this.prompt = prompt;
        KeptUploads kept = new KeptUploads(state);
        uploads = new Uploads(network, instrumentStates, kept, prompt);
        gauges = instrumentStates.stream().map(LiveIngest::ageOf).toList();
        dispatcher = new FileDispatcher(instrumentStates, network.directory(), state, timings, patient);
        dispatcher.start();
    }

    /** Returns at once, whether or not Kafka can be reached. Positions are kept in the settings' state folder. */
    public static LiveIngest start(Network network, KafkaSettings kafka) {
        return start(network, kafka, IngestTimings.USUAL);
    }

    static LiveIngest start(Network network, KafkaSettings kafka, IngestTimings timings) {
        SharedProducer patient = SharedProducer.trying(kafka, Integer.MAX_VALUE);
        return new LiveIngest(
                network, kafka.stateDirectory(), timings, patient, SharedProducer.trying(kafka, timings.upload()));
    }

    Uploads uploads() {
        return uploads;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean live() {
        return dispatcher.isAlive();
    }

    @Override
    public boolean ready() {
        return live() && dispatcher.hasScanned();
    }

    @Override
    public Optional<Throwable> lastFault() {
        return dispatcher.lastFault().or(patient::lastFault).or(prompt::lastFault);
    }

    @Override
    public void close() {
        dispatcher.close();
        uploads.close();
        patient.close();
        prompt.close();
        gauges.forEach(Metrics.globalRegistry::remove);
    }

    private static Gauge ageOf(InstrumentState instrumentState) {
        return Gauge.builder("eddystream.ingest.data.age", instrumentState, InstrumentState::age)
                .description("Time since the instrument's latest sample that Kafka has acknowledged")
                .baseUnit("seconds")
                .tags(
                        "site",
                        instrumentState.instrument().site(),
                        "instrument",
                        instrumentState.instrument().id())
                .register(Metrics.globalRegistry);
    }
}
