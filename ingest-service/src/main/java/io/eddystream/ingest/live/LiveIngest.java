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

    private final Outbox patient;
    private final Outbox prompt;
    private final Dispatcher dispatcher;
    private final Uploads uploads;
    private final List<Gauge> gauges;

    LiveIngest(Network network, Path state, Pace pace, Outbox patient, Outbox prompt) {
        Path root = state.resolve(NAME);
        List<Feed> feeds = network.instruments().stream()
                .map(instrument -> new Feed(instrument, root))
                .toList();
        this.patient = patient;
        this.prompt = prompt;
        uploads = new Uploads(network, feeds, prompt);
        gauges = feeds.stream().map(LiveIngest::ageOf).toList();
        dispatcher = new Dispatcher(feeds, network.directory(), state, pace, patient);
        dispatcher.start();
    }

    /** Returns at once, whether or not Kafka can be reached. Positions are kept in the settings' state folder. */
    public static LiveIngest start(Network network, KafkaSettings kafka) {
        return start(network, kafka, Pace.USUAL);
    }

    static LiveIngest start(Network network, KafkaSettings kafka, Pace pace) {
        Outbox patient = Outbox.trying(kafka, Integer.MAX_VALUE);
        return new LiveIngest(network, kafka.stateDirectory(), pace, patient, Outbox.trying(kafka, pace.upload()));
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
        patient.close();
        prompt.close();
        gauges.forEach(Metrics.globalRegistry::remove);
    }

    private static Gauge ageOf(Feed feed) {
        return Gauge.builder("eddystream.ingest.data.age", feed, Feed::age)
                .description("Time since the instrument's latest sample that Kafka has acknowledged")
                .baseUnit("seconds")
                .tags(
                        "site",
                        feed.instrument().site(),
                        "instrument",
                        feed.instrument().id())
                .register(Metrics.globalRegistry);
    }
}
