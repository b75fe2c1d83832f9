package io.eddystream.ingest.live;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Service;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Network;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ingest service: it watches the network's files, takes uploads and carries out corrections, until it is closed. */
public final class LiveIngest implements Service {
    public static final String NAME = "ingest";

    private static final Logger LOG = LoggerFactory.getLogger(LiveIngest.class);

    private final SharedProducer patient;
    private final SharedProducer prompt;
    private final FileDispatcher dispatcher;
    private final Uploads uploads;
    private final KafkaView view;
    private final KafkaMonitor monitor;
    private final Corrector corrector;
    private final List<Gauge> gauges;

    LiveIngest(
            Network network,
            Path state,
            IngestTimings timings,
            SharedProducer patient,
            SharedProducer prompt,
            KafkaView view) {
        Path root = state.resolve(NAME);
        List<InstrumentState> instrumentStates = network.instruments().stream()
                .map(instrument -> new InstrumentState(instrument, root))
                .toList();
        this.patient = patient;
        this.prompt = prompt;
        KeptUploads kept = new KeptUploads(state);
        uploads = new Uploads(network, instrumentStates, kept, prompt);
        this.view = view;
        WatchedPatterns patterns = new WatchedPatterns(network.directory(), List.of(state, kept.root()));
        dispatcher = new FileDispatcher(instrumentStates, patterns, timings, patient);
        CorrectionPace pace = new CorrectionPace(view, timings);
        List<InstrumentCorrection> corrections = dispatcher.watchers().stream()
                .map(watch -> new InstrumentCorrection(watch, kept, patient, pace, timings))
                .toList();
        RequestFollower requests = new RequestFollower(view, timings);
        for (InstrumentState instrumentState : instrumentStates) {
            instrumentState.applySettings();
            Forgetter forgetter = new Forgetter(
                    instrumentState.folder(),
                    kept,
                    () -> patterns.expandReadable(instrumentState.instrument().files()),
                    new Withdrawal(instrumentState, patient));
            requests.add(instrumentState.folder(), instrumentState.orderFile(), forgetter);
        }
        addUnconfigured(requests, network, root, kept);
        monitor = new KafkaMonitor(instrumentStates, view, requests, timings);
        corrector = new Corrector(corrections, timings);
        gauges = Stream.concat(
                        instrumentStates.stream().map(LiveIngest::ageOf),
                        corrections.stream().map(LiveIngest::backlogOf))
                .toList();
        monitor.start();
        corrector.start();
        dispatcher.start();
    }

    /** Returns at once, whether or not Kafka can be reached. Positions are kept in the settings' state folder. */
    public static LiveIngest start(Network network, KafkaSettings kafka) {
        return start(network, kafka, IngestTimings.USUAL);
    }

    static LiveIngest start(Network network, KafkaSettings kafka, IngestTimings timings) {
        SharedProducer patient = SharedProducer.trying(kafka, Integer.MAX_VALUE);
        return new LiveIngest(
                network,
                kafka.stateDirectory(),
                timings,
                patient,
                SharedProducer.trying(kafka, timings.upload()),
                new BrokerView(kafka));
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
        return dispatcher.isAlive() && monitor.isAlive() && corrector.isAlive();
    }

    @Override
    public boolean ready() {
        return live() && dispatcher.hasScanned();
    }

    @Override
    public Optional<Throwable> lastFault() {
        return dispatcher
                .lastFault()
                .or(patient::lastFault)
                .or(prompt::lastFault)
                .or(monitor::lastFault)
                .or(corrector::lastFault);
    }

    @Override
    public void close() {
        monitor.close();
        corrector.close();
        dispatcher.close();
        view.close();
        uploads.close();
        patient.close();
        prompt.close();
        gauges.forEach(Metrics.globalRegistry::remove);
    }

    /** Adds the instruments that have ledgers here but have left the network file. They can still be forgotten. */
    private static void addUnconfigured(RequestFollower requests, Network network, Path root, KeptUploads kept) {
        Set<String> configured =
                network.instruments().stream().map(Instrument::key).collect(Collectors.toSet());
        try {
            for (LedgerFolder folder : LedgerFolder.allIn(root)) {
                if (!configured.contains(folder.key())) {
                    requests.add(folder, new OrderFile(folder), new Forgetter(folder, kept, List::of, null));
                }
            }
        } catch (IOException e) {
            LOG.warn(
                    "{} cannot be listed, so instruments that are no longer configured cannot be forgotten: {}",
                    root,
                    e.toString());
        }
    }

    private static Gauge backlogOf(InstrumentCorrection correction) {
        Instrument instrument = correction.instrumentState().instrument();
        return Gauge.builder("eddystream.ingest.correction.files", correction, InstrumentCorrection::filesLeft)
                .description("The instrument's files that are still to be read again")
                .tags("site", instrument.site(), "instrument", instrument.id())
                .register(Metrics.globalRegistry);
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
